fn main() {
    llgen::build("../../../grammars/javascript.ron");
}
