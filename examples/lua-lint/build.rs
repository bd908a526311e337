fn main() {
    llgen::build("../../grammars/lua.ron");
}
