fn main() {
    llgen::build("../../grammars/expr.ron");
}
