//! Does what a build script does, on any grammar: `generate GRAMMAR FOLDER`.

use std::env;

fn main() -> Result<(), llgen::Error> {
    let mut arguments = env::args_os().skip(1);
    let mut next = || arguments.next().expect("usage: generate GRAMMAR FOLDER");
    let (grammar, folder) = (next(), next());
    llgen::Builder::new().out_dir(folder).try_build(grammar)
}
