use llgen::{Builder, Engine};

fn main() {
    let out = std::path::PathBuf::from(std::env::var_os("OUT_DIR").unwrap());
    for engine in [Engine::Descent, Engine::Table, Engine::Backtrack] {
        let builder = Builder::new()
            .engine(engine)
            .out_dir(out.join(format!("{engine:?}").to_lowercase()));
        builder.build("../../grammars/json.ron");
        builder.build("../../grammars/lua.ron");
        // These backtrack on every engine.
        if engine != Engine::Backtrack {
            for language in ["c", "java", "javascript", "python"] {
                builder.build(format!("../../grammars/{language}.ron"));
            }
        }
    }
}
