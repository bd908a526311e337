//! Checks each JSON file, or without any, standard input. With `--print` it shows the values.
//!
//! `cargo run -p json -- --print data.json`

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::{env, fs};

use json::{Error, syntax};

fn main() -> ExitCode {
    let arguments = env::args_os().skip(1).map(PathBuf::from);
    let (flags, files): (Vec<_>, Vec<_>) = arguments.partition(|a| a == Path::new("--print"));
    let print = !flags.is_empty();

    let mut status = ExitCode::SUCCESS;
    let mut report = |name: &str, text: io::Result<String>| {
        let text = text.map_err(|error| format!("error: {name}: {error}"));
        if let Err(message) = text.and_then(|text| check(name, &text, print)) {
            eprintln!("{message}");
            status = ExitCode::FAILURE;
        }
    };
    if files.is_empty() {
        report("<stdin>", io::read_to_string(io::stdin()));
    }
    for file in files {
        report(&file.to_string_lossy(), fs::read_to_string(&file));
    }
    status
}

fn check(name: &str, text: &str, print: bool) -> Result<(), String> {
    if !print {
        return syntax::validate(text).map_err(|error| error.render_named(name, text));
    }
    match json::from_str(text) {
        Ok(value) => writeln!(io::stdout(), "{value:?}").map_err(|error| format!("error: {error}")),
        Err(Error::Parse(error)) => Err(error.render_named(name, text)),
        Err(Error::Sink(error)) => Err(format!("error: {name}: {error}")),
    }
}
