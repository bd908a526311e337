fn main() {
    llgen::build("../../../grammars/python.ron");
}
