//! Generates each language's parser on each engine.

use std::path::PathBuf;

use llgen::{Builder, Engine};

fn main() {
    let out_dir = PathBuf::from(std::env::var_os("OUT_DIR").expect("Cargo sets OUT_DIR"));
    for (name, engine) in [
        ("descent", Engine::Descent),
        ("table", Engine::Table),
        ("backtrack", Engine::Backtrack),
    ] {
        for language in ["lua", "graphql", "dot"] {
            Builder::new()
                .engine(engine)
                .out_dir(out_dir.join(name))
                .build(format!("../grammars/{language}.ron"));
        }
    }
}
