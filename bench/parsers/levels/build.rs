fn main() {
    llgen::build("levels.ron");
}
