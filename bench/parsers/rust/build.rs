fn main() {
    llgen::build("../../../grammars/rust.ron");
}
