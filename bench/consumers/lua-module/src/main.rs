//! Parses Lua from standard input. The call makes the compiler generate the code of the parser.

mod lua {
    include!(concat!(env!("OUT_DIR"), "/lua.rs"));
}

use std::hint::black_box;
use std::io;
use std::process::ExitCode;

fn main() -> io::Result<ExitCode> {
    let text = io::read_to_string(io::stdin())?;
    if let Err(error) = black_box(lua::parse(&text)) {
        eprintln!("{error}");
        return Ok(ExitCode::FAILURE);
    }
    Ok(ExitCode::SUCCESS)
}
