fn main() {
    llgen::Builder::new()
        .owned(true)
        .token_type("Number", "i64")
        .build("script.ron");
}
