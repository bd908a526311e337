//! A grammar that spells expressions as fifteen levels of plain rules, and is full of conflicts.

use anyhow::Result;
use harness::inputs::Language;
use harness::target::Goal::AtMost;

use super::contest::race;
use super::run::Run;

const SLIPS_PER_FILE: usize = 15;

pub fn measure(run: &mut Run) -> Result<()> {
    let inputs = Language::Java.seeded();
    race(&["levels/parse"], &inputs, run.rounds)?;

    let files = inputs.iter().flat_map(|input| &input.files);
    let counts: Vec<_> = files
        .flat_map(|file| levels::CHECKER.error_counts(file, SLIPS_PER_FILE))
        .collect();
    let (slips, errors) = (counts.len(), counts.iter().sum::<usize>());
    let single = counts.iter().filter(|&&count| count == 1).count();
    println!("{slips} slips of one token give {errors} errors. {single} of them give one.\n");
    let mean = errors as f64 / slips as f64;
    let what = "Fifteen levels, mean errors for one slip";
    run.targets.number(what, mean, AtMost(1.2));
    Ok(())
}
