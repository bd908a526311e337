//! Compares this checkout with an earlier one. The two programs run in turns, and each round goes
//! through all figures, so that no slow spell of the machine covers every run of one.

mod checkout;
mod duel;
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
use self::duel::Duel;
use self::reading::Reading;
use crate::programs::HeapCounter;
use crate::sections::{self, Run, Section};

/// What a figure may cost, if the baseline's costs 1.
const TOLERATED: f64 = 1.05;
/// How often a program runs a contestant in one turn.
const TIMES: &str = "8";
const LEVELS: &str = "levels/parse";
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
    let mut duels = Vec::new();
    for section in sections {
        if section.name == "levels" {
            duels.push(comparison.levels()?);
        } else if WHOLE_SECTIONS.contains(&section.name) {
            duels.push(comparison.whole_section(section.name)?);
        } else {
            let prefix = format!("{}/", section.name);
            let ours = field::all().filter(|each| each.is_llgen() && each.id.starts_with(&prefix));
            for contestant in ours.filter(|each| known.iter().any(|id| id == each.id)) {
                duels.push(comparison.contestant(contestant.id, &counters)?);
            }
        }
    }
    for round in 1..=run.rounds {
        eprintln!("Round {round} of {}.", run.rounds);
        for duel in &mut duels {
            duel.take_turns(round)?;
        }
    }
    for duel in &duels {
        comparison.add_results(duel)?;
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
    /// Compares the peak heap of a contestant on each of its inputs, and gives the duel for its time.
    fn contestant(&mut self, id: &str, counters: &[HeapCounter; 2]) -> Result<Duel> {
        let inputs = sections::inputs(id, &self.run.corpus)?;
        for input in &inputs {
            let longest = input.files.iter().max_by_key(|file| file.text.len());
            let text = &longest.context("an input has no file")?.text;
            let [ours, theirs] = counters.each_ref().map(|each| each.measure(id, text));
            let figure = format!("peak heap, {}", input.heading());
            let [ours, theirs] =
                [ours?, theirs?].map(|heap| Reading::bytes(&figure, heap.peak_bytes));
            self.add(id, &ours, &theirs);
        }

        // The two programs may seed a language differently, so both are given our files.
        let language = sections::language(id);
        let folder = language.map(|each| write(&inputs, each)).transpose()?;
        let commands = self.both(["--run", id, "--times", TIMES]);
        Ok(Duel::new(id, commands, folder, reading::speeds))
    }

    fn levels(&self) -> Result<Duel> {
        let [mut ours, mut theirs] = [&self.ours, &self.theirs.build_levels()?].map(Command::new);
        ours.args(["--run", LEVELS, "--times", TIMES]);
        theirs.arg(TIMES);
        Ok(Duel::new(LEVELS, [ours, theirs], None, reading::speeds))
    }

    fn whole_section(&self, name: &str) -> Result<Duel> {
        // Of the files given, these sections can compare only JSON.
        let folder = write(&self.run.corpus.inputs(Language::Json), Language::Json)?;
        let commands = self.both(["--only", name, "--rounds", "1"]);
        Ok(Duel::new(name, commands, Some(folder), reading::targets))
    }

    /// Our benchmark program and the baseline's.
    fn both(&self, arguments: [&str; 4]) -> [Command; 2] {
        [&self.ours, &self.theirs.program("bench")].map(|program| {
            let mut command = Command::new(program);
            command.args(arguments);
            command
        })
    }

    fn add_results(&mut self, duel: &Duel) -> Result<()> {
        let what = &duel.what;
        ensure!(
            duel.results().next().is_some(),
            "the two programs print no figure in common for {what}"
        );
        for (ours, theirs) in duel.results() {
            self.add(what, ours, theirs);
            if what == LEVELS {
                let what = "Fifteen levels, against the baseline";
                self.targets
                    .ratio(what, theirs.cost_over(ours), AtLeast(3.0));
            }
        }
        Ok(())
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
