//! Generates a parser on the descent and table engines for each language whose feature is on.

use std::env;
use std::path::PathBuf;

use llgen::{Builder, Engine};

fn main() {
    let out_dir = PathBuf::from(env::var_os("OUT_DIR").expect("Cargo sets OUT_DIR"));
    let features = env::var("CARGO_CFG_FEATURE").expect("Cargo lists the features");
    let languages = features.split(',').filter(|&name| name != "default");
    for language in languages {
        for (name, engine) in [("descent", Engine::Descent), ("table", Engine::Table)] {
            Builder::new()
                .engine(engine)
                .out_dir(out_dir.join(name))
                .build(format!("../../grammars/{language}.ron"));
        }
    }
}
