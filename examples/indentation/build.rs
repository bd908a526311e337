fn main() {
    llgen::build("script.ron");
}
