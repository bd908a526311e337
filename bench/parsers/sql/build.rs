fn main() {
    llgen::build("../../../grammars/sqlite.ron");
}
