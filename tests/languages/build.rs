fn main() {
    for language in ["c", "javascript", "python", "toml"] {
        llgen::build(format!("../../grammars/{language}.ron"));
    }
}
