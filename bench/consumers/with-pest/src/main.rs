//! Parses JSON from standard input with pest.

use std::hint::black_box;
use std::io;
use std::process::ExitCode;

use pest::Parser;

#[derive(pest_derive::Parser)]
#[grammar = "../../../peers/src/json.pest"]
struct Json;

fn main() -> io::Result<ExitCode> {
    let text = io::read_to_string(io::stdin())?;
    if let Err(error) = black_box(Json::parse(Rule::text, &text)) {
        eprintln!("{error}");
        return Ok(ExitCode::FAILURE);
    }
    Ok(ExitCode::SUCCESS)
}
