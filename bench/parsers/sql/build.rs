fn main() {
    let builder = llgen::Builder::new().owned(true);
    builder.build("../../../grammars/sqlite.ron");
}
