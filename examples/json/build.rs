fn main() {
    llgen::build("../../grammars/json.ron");
}
