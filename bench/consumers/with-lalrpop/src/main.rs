//! Parses JSON from standard input with LALRPOP.

#[path = "../../../peers/src/value.rs"]
mod value;

lalrpop_util::lalrpop_mod!(json);

use std::hint::black_box;
use std::io;
use std::process::ExitCode;

fn main() -> io::Result<ExitCode> {
    let text = io::read_to_string(io::stdin())?;
    if let Err(error) = black_box(json::JsonParser::new().parse(&text)) {
        eprintln!("{error}");
        return Ok(ExitCode::FAILURE);
    }
    Ok(ExitCode::SUCCESS)
}
