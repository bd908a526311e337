fn main() {
    llgen::build("../../grammars/toml.ron");
    llgen::build("../../grammars/python.ron");
}
