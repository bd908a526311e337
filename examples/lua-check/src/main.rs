//! Prints every syntax error in the Lua files that it is given.
//!
//! `cargo run -p lua-check -- examples/lua-check/broken.lua`

mod lua {
    include!(concat!(env!("OUT_DIR"), "/lua.rs"));
}

use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::{env, fs, io};

/// Prints the errors in a file, and gives their number.
fn check(path: &Path) -> io::Result<usize> {
    // Lua allows any bytes in strings and comments.
    let bytes = fs::read(path)?;
    let source = String::from_utf8_lossy(&bytes);
    let (_tree, errors) = lua::parse_recovering(&source);
    for error in &errors {
        eprintln!("{}", error.render_named(&path.to_string_lossy(), &source));
    }
    Ok(errors.len())
}

fn main() -> ExitCode {
    let paths: Vec<_> = env::args_os().skip(1).map(PathBuf::from).collect();
    if paths.is_empty() {
        eprintln!("usage: lua-check FILE..");
        return ExitCode::from(2);
    }
    let statuses = paths.iter().map(|path| match check(path) {
        Ok(errors) => u8::from(errors > 0),
        Err(error) => {
            eprintln!("error: cannot read {}: {error}", path.display());
            2
        }
    });
    ExitCode::from(statuses.max().unwrap_or(0))
}
