//! Compares this checkout with an earlier one. The two programs run in turns, so that a slow spell
//! of the machine falls on both.

mod checkout;
mod reading;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use bench::field;
use harness::inputs::{Input, Language};
use harness::table::Table;
use harness::target::Goal::{AtLeast, AtMost};
use harness::target::Targets;
use tempfile::TempDir;

use self::checkout::Checkout;
use self::reading::Reading;
use crate::programs::{self, HeapCounter};
use crate::sections::{self, Run, Section};

/// What a figure may cost, if the baseline's costs 1.
const TOLERATED: f64 = 1.05;
/// How often a program runs a contestant in one turn.
const TIMES: &str = "8";
/// The sections that have no contestants of their own. The figures of their targets are compared.
const WHOLE_SECTIONS: [&str; 3] = ["memory", "command", "builds"];

struct Comparison<'r> {
    run: &'r Run,
    ours: PathBuf,
    theirs: Checkout,
    table: Table,
    /// Each figure's cost over the baseline's.
    costs: Vec<f64>,
    targets: Targets,
}

pub fn compare(checkout: &Path, sections: &[&Section], run: &Run) -> Result<()> {
    let mut comparison = Comparison {
        run,
        ours: std::env::current_exe()?,
        theirs: Checkout::build(checkout)?,
        table: Table::new(["What", "Figure"], ["Baseline", "Now", "Cost", "Verdict"]),
        costs: Vec::new(),
        targets: Targets::default(),
    };
    let known = comparison.theirs.contestants()?;
    let counters = [HeapCounter::build()?, comparison.theirs.heap_counter()];
    for section in sections {
        if section.name == "levels" {
            comparison.levels()?;
        } else if WHOLE_SECTIONS.contains(&section.name) {
            comparison.whole_section(section.name)?;
        } else {
            let prefix = format!("{}/", section.name);
            let ours = field::all().filter(|each| each.is_llgen() && each.id.starts_with(&prefix));
            for contestant in ours.filter(|each| known.iter().any(|id| id == each.id)) {
                comparison.contestant(contestant.id, &counters)?;
            }
        }
    }
    comparison.print()
}

/// A folder with the files of `inputs`.
fn write(inputs: &[Input], language: Language) -> Result<TempDir> {
    let folder = TempDir::new()?;
    let named = inputs
        .iter()
        .flat_map(|input| input.files.iter().map(|file| (&input.name, file)));
    for (number, (name, file)) in named.enumerate() {
        let own = folder.path().join(format!("{number:06}"));
        fs::create_dir(&own)?;
        fs::write(
            own.join(format!("{name}.{}", language.extension())),
            &file.text,
        )?;
    }
    Ok(folder)
}

impl Comparison<'_> {
    /// Compares the time and the peak heap of a contestant on each of its inputs.
    fn contestant(&mut self, id: &str, counters: &[HeapCounter; 2]) -> Result<()> {
        let inputs = sections::inputs(id, &self.run.corpus)?;
        let mut commands = [&self.ours, &self.theirs.program("bench")].map(Command::new);
        // The two programs may seed a language differently, so both are given our files.
        let language = sections::language(id);
        let folder = language.map(|each| write(&inputs, each)).transpose()?;
        for command in &mut commands {
            command.args(["--run", id, "--times", TIMES]);
            command.args(folder.as_ref().map(TempDir::path));
        }
        self.in_turns(id, commands, reading::speeds)?;

        for input in &inputs {
            let longest = input.files.iter().max_by_key(|file| file.text.len());
            let text = &longest.context("an input has no file")?.text;
            let [ours, theirs] = counters.each_ref().map(|each| each.measure(id, text));
            let figure = format!("peak heap, {}", input.heading());
            let [ours, theirs] =
                [ours?, theirs?].map(|heap| Reading::bytes(&figure, heap.peak_bytes));
            self.add(id, &ours, &theirs);
        }
        Ok(())
    }

    fn levels(&mut self) -> Result<()> {
        let id = "levels/parse";
        let [mut ours, mut theirs] = [&self.ours, &self.theirs.build_levels()?].map(Command::new);
        ours.args(["--run", id, "--times", TIMES]);
        theirs.arg(TIMES);
        for cost in self.in_turns(id, [ours, theirs], reading::speeds)? {
            let what = "Fifteen levels, against the baseline";
            self.targets.ratio(what, 1.0 / cost, AtLeast(3.0));
        }
        Ok(())
    }

    fn whole_section(&mut self, name: &str) -> Result<()> {
        let mut commands = [&self.ours, &self.theirs.program("bench")].map(Command::new);
        // Of the files given, these sections can compare only JSON.
        let folder = write(&self.run.corpus.inputs(Language::Json), Language::Json)?;
        for command in &mut commands {
            command
                .args(["--only", name, "--rounds", "1"])
                .arg(folder.path());
        }
        self.in_turns(name, commands, reading::targets).map(drop)
    }

    /// Runs our command and the baseline's, and adds the best of each figure that both print.
    fn in_turns(
        &mut self,
        what: &str,
        mut commands: [Command; 2],
        read: fn(&str) -> Vec<Reading>,
    ) -> Result<Vec<f64>> {
        eprintln!("Comparing {what}.");
        let mut readings = [Vec::new(), Vec::new()];
        for _ in 0..self.run.rounds {
            for (command, readings) in commands.iter_mut().zip(&mut readings) {
                reading::keep_best(readings, read(&programs::output(command)?));
            }
        }
        let [ours, theirs] = readings;
        let before = self.costs.len();
        for ours in &ours {
            if let Some(theirs) = theirs.iter().find(|each| each.figure == ours.figure) {
                self.add(what, ours, theirs);
            }
        }
        let costs = self.costs[before..].to_vec();
        ensure!(
            !costs.is_empty(),
            "the two programs print no figure in common for {what}"
        );
        Ok(costs)
    }

    fn add(&mut self, what: &str, ours: &Reading, theirs: &Reading) {
        let cost = ours.cost_over(theirs);
        let verdict = if cost > TOLERATED {
            "**worse**"
        } else {
            "kept"
        };
        let figures = [&theirs.shown, &ours.shown, &format!("{cost:.2}×"), verdict];
        self.table.row([what, &ours.figure], figures);
        self.costs.push(cost);
    }

    fn print(mut self) -> Result<()> {
        let worst = self.costs.into_iter().reduce(f64::max);
        let worst = worst.context("the baseline measures nothing in these sections")?;
        let what = "Cost of the worst figure over the baseline's";
        self.targets.ratio(what, worst, AtMost(TOLERATED));
        println!(
            "## Against the baseline\n\nA cost under 1× is a gain.\n\n{}",
            self.table
        );
        println!(
            "## Targets\n\n{}",
            self.targets.summary().unwrap_or_default()
        );
        Ok(())
    }
}
