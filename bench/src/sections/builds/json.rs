//! The build time and the size of one small program, with each generator's JSON parser.

use std::fs;
use std::process::Command;
use std::time::Duration;

use anyhow::Result;
use harness::table::{self, Table};
use tempfile::TempDir;

use crate::programs::{self, Cargo};

/// Each generator's name, and the package that uses it.
const GENERATORS: [(&str, &str); 3] = [
    ("llgen", "with-llgen"),
    ("LALRPOP", "with-lalrpop"),
    ("pest", "with-pest"),
];

pub fn measure(rounds: usize) -> Result<()> {
    // No download may fall into a timed build.
    programs::output(&mut Cargo::lasting("bench")?.command("fetch"))?;
    let times = programs::best_in_turns(rounds, &GENERATORS, |(_, package)| cold_build(package))?;
    let bare = stripped_size("with-nothing")?;
    let mut sizes = [0; GENERATORS.len()];
    for (size, (_, package)) in sizes.iter_mut().zip(GENERATORS) {
        *size = stripped_size(package)?.saturating_sub(bare);
    }

    let mut table = Table::new(["Generator"], ["Cold debug build", "Stripped size added"]);
    for (((name, _), time), size) in GENERATORS.into_iter().zip(times).zip(sizes) {
        table.row([name], [table::time(time), table::size(size)]);
    }
    println!("A program that parses JSON and prints any error.\n\n{table}");
    Ok(())
}

fn cold_build(package: &str) -> Result<Duration> {
    eprintln!("Building {package} from nothing.");
    let target = TempDir::new()?;
    let mut build = Cargo::new("bench", target.path()).command("build --offline --package");
    programs::time(build.arg(package))
}

fn stripped_size(package: &str) -> Result<u64> {
    let cargo = Cargo::lasting("bench")?;
    let line = format!("rustc --release --package {package} -- -C strip=symbols");
    programs::output(&mut cargo.command(&line))?;
    let program = cargo.program("release", package);
    // A size counts only if the program works.
    programs::output_for(&mut Command::new(&program), r#"{"a": [1.5, "\n", null]}"#)?;
    Ok(fs::metadata(program)?.len())
}
