//! Checks the shipped grammars, and error recovery, on the files that `run` fetches.

mod engines;
mod files;
mod judge;
mod languages;
mod leniency;
mod line_edits;
mod mutate;
mod options;
mod recovery;
mod survival;
mod trees;
mod trial;
mod verdicts;

use std::io;
use std::process::ExitCode;

fn main() -> ExitCode {
    match check() {
        Ok(failures) if failures.is_empty() => ExitCode::SUCCESS,
        Ok(failures) => {
            eprintln!("FAILED: {}", failures.join("\nFAILED: "));
            ExitCode::FAILURE
        }
        Err(error) => {
            eprintln!("{error}");
            ExitCode::from(2)
        }
    }
}

/// Prints the counts, and gives the failures.
fn check() -> io::Result<Vec<String>> {
    let options = options::read().ok_or_else(|| io::Error::other(options::USAGE))?;
    let mut failures = Vec::new();
    for language in languages::ALL {
        failures.extend(trial::run(language, &options)?);
    }
    Ok(failures)
}
