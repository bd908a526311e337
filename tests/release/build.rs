//! Generates the frozen grammars, with the calls that 0.1.0 documented for a build script.

use std::path::PathBuf;

use llgen::{Builder, Engine};

fn main() {
    let out = PathBuf::from(std::env::var_os("OUT_DIR").unwrap());
    // All engines generate the same names, and this one is the quickest to compile.
    for folder in ["examples", "shipped", "tests", "textbook"] {
        let grammars = PathBuf::from("grammars").join(folder);
        let builder = Builder::new().out_dir(out.join("table").join(folder));
        for entry in grammars.read_dir().unwrap() {
            let grammar = entry.unwrap().path();
            let text = std::fs::read_to_string(&grammar).unwrap();
            if text.contains("engine: Backtrack") {
                builder.build(grammar);
            } else {
                builder.clone().engine(Engine::Table).build(grammar);
            }
        }
    }

    let table = Builder::new().engine(Engine::Table);
    table
        .out_dir(out.join("table/0.1.1"))
        .build("grammars/0.1.1");

    llgen::build("grammars/shipped/expr.ron");
    let backtrack = Builder::new().engine(Engine::Backtrack);
    backtrack
        .out_dir(out.join("backtrack"))
        .try_build("grammars/shipped/expr.ron")
        .unwrap();
}
