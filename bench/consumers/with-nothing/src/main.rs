//! The program of the other `with-` crates without a parser, whose size is taken from theirs.

use std::hint::black_box;
use std::io;
use std::process::ExitCode;

fn main() -> io::Result<ExitCode> {
    let text = io::read_to_string(io::stdin())?;
    if let Err(error) = black_box(Ok::<_, &str>(&text)) {
        eprintln!("{error}");
        return Ok(ExitCode::FAILURE);
    }
    Ok(ExitCode::SUCCESS)
}
