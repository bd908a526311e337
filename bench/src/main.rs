//! Measures llgen against its peers and its targets.

mod field;
mod options;
mod programs;
mod sections;

use std::process::ExitCode;
use std::time::Duration;
use std::{fs, io};

use anyhow::{Context, Result, ensure};
use harness::inputs::{Corpus, Language};
use harness::race::Runner;
use harness::table;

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
            let text = io::read_to_string(io::stdin())?;
            let time = field::find(id)?.job(&text)();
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
            "a chart needs the section json, lua or graphql"
        );
        fs::write(path, run.chart.to_string())
            .with_context(|| format!("cannot write {}", path.display()))?;
    }
    Ok(())
}

fn profile(id: &str, options: &Options) -> Result<()> {
    let contestant = field::find(id)?;
    let corpus = Corpus::read(&options.paths)?;
    let inputs = match id.split('/').next().and_then(Language::from_extension) {
        Some(language) => corpus.inputs(language),
        None => sections::scaling::largest_inputs(id),
    };
    for input in &inputs {
        let mut runner = Runner::new(contestant, input);
        let mut best = Duration::MAX;
        for _ in 0..options.times {
            best = best.min(runner.run()?);
        }
        let (time, speed) = (table::time(best), input.speed(best));
        println!("{}: {time} at best, {speed:.0} MB/s", input.heading());
    }
    Ok(())
}
