//! The build time and the size of one small program, with each generator's JSON parser.

use std::fs;
use std::path::Path;
use std::process::Command;
use std::time::Duration;

use anyhow::Result;
use harness::table::{self, Table};
use harness::target::Goal::{AtMost, Under};
use tempfile::TempDir;

use crate::programs::{self, Cargo};
use crate::sections::run::Run;

struct Cost {
    cold_build: Duration,
    stripped_bytes: u64,
}

pub fn measure(run: &mut Run, llgen_target: &Path) -> Result<()> {
    // No download may fall into a timed build.
    programs::output(&mut Cargo::lasting("bench")?.command("fetch"))?;
    let bare = stripped_size("with-nothing")?;
    let llgen = cost("with-llgen", llgen_target)?;
    let lalrpop = cost("with-lalrpop", TempDir::new()?.path())?;
    let pest = cost("with-pest", TempDir::new()?.path())?;
    let added = |cost: &Cost| cost.stripped_bytes.saturating_sub(bare);

    let mut table = Table::new(["Generator"], ["Cold debug build", "Stripped size added"]);
    for (name, cost) in [("llgen", &llgen), ("LALRPOP", &lalrpop), ("pest", &pest)] {
        table.row(
            [name],
            [table::time(cost.cold_build), table::size(added(cost))],
        );
    }
    println!("A program that parses JSON and prints any error.\n\n{table}");

    let time = llgen.cold_build.div_duration_f64(lalrpop.cold_build);
    run.targets
        .ratio("Cold debug build, time over LALRPOP's", time, AtMost(1.0));
    let size = added(&llgen) as f64 / added(&pest) as f64;
    run.targets
        .ratio("Stripped size added, over pest's", size, Under(1.0));
    Ok(())
}

fn cost(package: &str, empty_target: &Path) -> Result<Cost> {
    eprintln!("Building {package} from nothing.");
    let mut build = Cargo::new("bench", empty_target).command("build --offline --package");
    let cold_build = programs::time(build.arg(package))?;
    Ok(Cost {
        cold_build,
        stripped_bytes: stripped_size(package)?,
    })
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
