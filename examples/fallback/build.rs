fn main() {
    llgen::build("tuples.ron");
}
