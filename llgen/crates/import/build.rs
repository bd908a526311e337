//! Generates the parser for `.g4` files. It cannot call `llgen::build`, as `llgen` depends on this crate.

use std::path::Path;
use std::{env, fs};

use llgen_check::compile::{Overrides, compile};
use llgen_model::render::{Colour, render};
use llgen_model::source::Source;

fn main() {
    println!("cargo::rerun-if-changed=antlr.ron");
    let source = Source::new("antlr.ron", include_str!("antlr.ron"));
    let mut diagnostics = Vec::new();
    let checked = compile(&source, Overrides::default(), &mut diagnostics);
    for diagnostic in &diagnostics {
        eprintln!("{}", render(diagnostic, &source, Colour::Off));
    }
    let checked = checked.filter(|_| diagnostics.is_empty());
    let checked = checked.expect("antlr.ron has no errors and no warnings");
    let module = llgen_emit::module(&checked, &source, None);
    let folder = env::var_os("OUT_DIR").expect("Cargo sets OUT_DIR");
    fs::write(Path::new(&folder).join("antlr.rs"), module).expect("OUT_DIR is writable");
}
