fn main() {
    llgen::build("../../../grammars/c.ron");
}
