fn main() {
    llgen::Builder::new()
        .owned(true)
        .build("../../grammars/csv.ron");
}
