use std::env;
use std::path::Path;

use llgen::{Builder, Engine};

fn main() {
    llgen::build("grammars");
    let owned = Builder::new().owned(true).token_type("Number", "f64");
    let owned = owned
        .token_type("'true'", "bool")
        .token_type("'false'", "bool");
    owned.build("../../grammars/json.ron");
    for name in ["lua", "graphql", "toml", "expr", "csv", "json_lines"] {
        llgen::build(format!("../../grammars/{name}.ron"));
    }
    let out = env::var_os("OUT_DIR").expect("Cargo sets OUT_DIR");
    for (folder, engine) in [("table", Engine::Table), ("backtrack", Engine::Backtrack)] {
        let builder = Builder::new()
            .engine(engine)
            .out_dir(Path::new(&out).join(folder));
        builder.build("../../grammars/json.ron");
        builder.build("../../grammars/lua.ron");
    }
}
