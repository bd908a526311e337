fn main() {
    llgen::build("template.ron");
}
