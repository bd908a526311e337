//! `llgen parse`, from the start of the process to its exit.

use std::fs;
use std::process::Command;
use std::time::Duration;

use anyhow::Result;
use harness::inputs::lua;
use harness::table;
use tempfile::TempDir;

use super::run::Run;
use crate::programs;

pub fn measure(run: &mut Run) -> Result<()> {
    let folder = TempDir::new()?;
    let (file, text) = (folder.path().join("module.lua"), lua::thousand_lines());
    fs::write(&file, &text)?;
    let mut command = Command::new(programs::build_command()?);
    command
        .arg("parse")
        .arg(programs::in_repository("grammars/lua.ron"))
        .arg(file);
    let time = programs::best_of(run.rounds, || programs::time(&mut command))?;

    println!(
        "`llgen parse` reads the Lua grammar and prints the tree of 1,000 lines ({}) in {}.\n",
        table::size(text.len() as u64),
        table::time(time),
    );
    run.targets.time(
        "`llgen parse`, 1,000 lines of Lua",
        time,
        Duration::from_millis(100),
    );
    Ok(())
}
