//! The command line.

use std::num::NonZeroUsize;
use std::path::PathBuf;

use anyhow::Result;
use lexopt::Arg::{Long, Short, Value};
use lexopt::ValueExt;

pub const HELP: &str = "\
Measures llgen against its peers and its targets, and prints Markdown.

Usage: cargo run --release -- [OPTION]... [PATH]...

A PATH is a .json, .lua, .graphql, .java, .sql, .py, .toml, .js, .rs or .i file, or a folder of them.
A language with no file gets seeded input.

  --only A,B       These sections: json, lua, graphql, java, sql, python, toml, javascript, rust, c,
                   template, levels, broken, memory, streams, scaling, command, editors, builds
  --rounds N       Turns for each contestant [5]
  --chart FILE     Also write the bar chart of this run, as SVG
  --run ID         Only run this contestant, for a profiler: json/parse, lua/logos, ..
  --times N        How often --run runs it [1]
";

pub enum Mode {
    Help,
    Report,
    /// Runs one contestant over and over.
    Profile(String),
    /// Prints the nanoseconds of one run on standard input. `scaling` starts the program like this.
    Once(String),
}

pub struct Options {
    pub mode: Mode,
    /// Empty for all sections.
    pub only: Vec<String>,
    pub rounds: usize,
    pub times: usize,
    pub chart: Option<PathBuf>,
    pub paths: Vec<PathBuf>,
}

impl Options {
    pub fn from_env() -> Result<Self> {
        let mut options = Self {
            mode: Mode::Report,
            only: Vec::new(),
            rounds: 5,
            times: 1,
            chart: None,
            paths: Vec::new(),
        };
        let mut parser = lexopt::Parser::from_env();
        while let Some(argument) = parser.next()? {
            match argument {
                Short('h') | Long("help") => options.mode = Mode::Help,
                Long("run") => options.mode = Mode::Profile(parser.value()?.string()?),
                Long("once") => options.mode = Mode::Once(parser.value()?.string()?),
                Long("only") => {
                    let names = parser.value()?.string()?;
                    options.only.extend(names.split(',').map(str::to_owned));
                }
                Long("rounds") => options.rounds = parser.value()?.parse::<NonZeroUsize>()?.get(),
                Long("times") => options.times = parser.value()?.parse::<NonZeroUsize>()?.get(),
                Long("chart") => options.chart = Some(parser.value()?.into()),
                Value(path) => options.paths.push(path.into()),
                _ => return Err(argument.unexpected().into()),
            }
        }
        Ok(options)
    }
}
