//! Measures llgen against its peers and its targets.

mod options;
mod programs;
mod sections;

use std::process::ExitCode;
use std::{fs, io};

use anyhow::{Context, Result, ensure};
use bench::field;
use harness::inputs::{Corpus, File};
use harness::race::run_alone;

use crate::options::{HELP, Mode, Options};
use crate::sections::Run;

fn main() -> ExitCode {
    match Options::from_env().and_then(|options| run(&options)) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error:#}");
            ExitCode::FAILURE
        }
    }
}

fn run(options: &Options) -> Result<()> {
    match &options.mode {
        Mode::Help => print!("{HELP}"),
        Mode::Report => report(options)?,
        Mode::Profile(id) => profile(id, options)?,
        Mode::Once(id) => {
            let file = File::new("standard input", io::read_to_string(io::stdin())?);
            let time = field::find(id)?.job(&file)();
            let time = time.with_context(|| format!("{id} fails on this input"))?;
            println!("{}", time.as_nanos());
        }
    }
    Ok(())
}

fn report(options: &Options) -> Result<()> {
    ensure!(
        !cfg!(debug_assertions),
        "times mean nothing without `--release`"
    );
    let sections = sections::select(&options.only)?;
    let mut run = Run::new(Corpus::read(&options.paths)?, options.rounds);
    for section in sections {
        println!("## {}\n", section.title);
        (section.measure)(&mut run)?;
    }
    if let Some(summary) = run.targets.summary() {
        println!("## Targets\n\n{summary}");
    }
    if let Some(path) = &options.chart {
        ensure!(
            !run.chart.is_empty(),
            "a chart needs the section of a language"
        );
        fs::write(path, run.chart.to_string())
            .with_context(|| format!("cannot write {}", path.display()))?;
    }
    Ok(())
}

fn profile(id: &str, options: &Options) -> Result<()> {
    let contestant = field::find(id)?;
    let corpus = Corpus::read(&options.paths)?;
    run_alone(contestant, &sections::inputs(id, &corpus)?, options.times)
}
