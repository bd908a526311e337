fn main() {
    llgen::build("../../grammars/java.ron");
}
