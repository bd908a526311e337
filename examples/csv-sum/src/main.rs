//! `cargo run -p csv-sum -- price < orders.csv`

use std::process::ExitCode;
use std::{env, io};

fn main() -> ExitCode {
    let Some(name) = env::args().nth(1) else {
        eprintln!("usage: csv-sum COLUMN < FILE");
        return ExitCode::FAILURE;
    };
    match csv_sum::sum(&mut io::stdin(), &name, |warning| {
        eprintln!("left out line {warning}")
    }) {
        Ok(sum) => {
            println!("{sum}");
            ExitCode::SUCCESS
        }
        Err(error) => {
            eprintln!("{error}");
            ExitCode::FAILURE
        }
    }
}
