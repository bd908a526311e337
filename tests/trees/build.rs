fn main() {
    let builder = llgen::Builder::new().engine(llgen::Engine::Table);
    builder.build("grammars");
}
