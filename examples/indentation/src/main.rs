//! Runs a script from standard input.
//!
//! `cargo run -p indentation < examples/indentation/song.txt`

mod script {
    include!(concat!(env!("OUT_DIR"), "/script.rs"));
}

use std::error::Error;
use std::io::{self, Write};
use std::process::ExitCode;

use script::ast::Statement;

fn execute(statement: Statement, out: &mut impl Write) -> Result<(), Box<dyn Error>> {
    match statement {
        Statement::Say(say) => writeln!(out, "{}", say.string().text().trim_matches('"'))?,
        Statement::Repeat(repeat) => {
            let times = repeat.times().text();
            let too_many = |_| format!("error: cannot repeat {times} times");
            for _ in 0..times.parse::<u32>().map_err(too_many)? {
                repeat.body().try_for_each(|inner| execute(inner, out))?;
            }
        }
    }
    Ok(())
}

fn run() -> Result<(), Box<dyn Error>> {
    let source = io::read_to_string(io::stdin())?;
    let tree = script::parse(&source).map_err(|e| e.render(&source))?;
    let mut statements = tree.ast().statements();
    statements.try_for_each(|statement| execute(statement, &mut io::stdout()))
}

fn main() -> ExitCode {
    match run() {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("{error}");
            ExitCode::FAILURE
        }
    }
}
