//! The `llgen` command.
//!
//! `study`, `trace`, `sample` and `report` compute and touch no file. `show` lays their results out
//! as text. `commands` joins these to `args`, `files` and the `console`. `play` shows them in a browser.

mod args;
mod commands;
mod console;
mod failure;
mod files;
mod inputs;
mod limits;
mod output;
mod play;
mod progress;
mod report;
mod sample;
mod show;
mod study;
mod trace;

use std::io::Write;
use std::process::ExitCode;

use clap::Parser;

use console::Console;
use failure::Failure;
use llgen_check::compile::with_large_stack;

/// Does what the process's arguments ask.
pub fn run_command() -> ExitCode {
    with_large_stack(run)
}

fn run() -> ExitCode {
    let command = args::Arguments::parse().command;
    let mut console = Console::new();
    let outcome = commands::run(command, &mut console);
    match outcome.and(console.flush().map_err(Failure::Output)) {
        Ok(()) => ExitCode::SUCCESS,
        Err(failure) => {
            console.fail(&failure);
            ExitCode::from(failure.status())
        }
    }
}
