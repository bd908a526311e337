//! Parses JSON from standard input with `examples/json`.

use std::hint::black_box;
use std::io;
use std::process::ExitCode;

fn main() -> io::Result<ExitCode> {
    let text = io::read_to_string(io::stdin())?;
    if let Err(error) = black_box(json::syntax::parse(&text)) {
        eprintln!("{error}");
        return Ok(ExitCode::FAILURE);
    }
    Ok(ExitCode::SUCCESS)
}
