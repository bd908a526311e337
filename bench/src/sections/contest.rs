//! A race between llgen and its peers on one language, and the targets that it decides.

use std::collections::BTreeMap;

use anyhow::{Result, ensure};
use bench::field;
use harness::contestant::Contestant;
use harness::inputs::{Corpus, File, Input, Language};
use harness::race::Standings;
use harness::target::{Goal, Targets};

use super::run::Run;

pub struct Contest {
    pub title: &'static str,
    pub language: Language,
    /// In groups that do like work.
    pub field: &'static [&'static str],
    pub refusal: Refusal,
    pub leads: &'static [Lead],
    /// The contestants that the chart shows.
    pub bars: &'static [&'static str],
}

/// What happens to text that a contestant refuses.
#[derive(Clone, Copy, PartialEq)]
pub enum Refusal {
    EndsTheRun,
    DropsTheFile,
    /// A statement ends with a `;` at the end of a line.
    DropsTheStatement,
}

/// How many times as fast as another contestant one of llgen's has to be, by geometric mean.
pub struct Lead {
    what: &'static str,
    /// Ours, then theirs.
    pub pair: [&'static str; 2],
    least: f64,
    ratio: fn(&Standings, &str, &str) -> f64,
}

pub const fn lead(what: &'static str, pair: [&'static str; 2], least: f64) -> Lead {
    Lead {
        what,
        pair,
        least,
        ratio: Standings::ratio,
    }
}

impl Lead {
    /// Holds each input to the target, in place of their mean.
    pub const fn on_every_input(mut self) -> Self {
        self.ratio = Standings::worst_ratio;
        self
    }

    pub fn judge(&self, standings: &Standings, targets: &mut Targets) {
        let [ours, theirs] = self.pair;
        if standings.has(ours) && standings.has(theirs) {
            let ratio = (self.ratio)(standings, ours, theirs);
            targets.ratio(self.what, ratio, Goal::AtLeast(self.least));
        }
    }
}

impl Contest {
    pub fn hold(&self, run: &mut Run) -> Result<Standings> {
        let standings = race(self.field, &self.inputs(&run.corpus)?, run.rounds)?;
        for lead in self.leads {
            lead.judge(&standings, &mut run.targets);
        }
        if self.bars.iter().all(|id| standings.has(id)) {
            run.chart.panel(self.title, standings.means(self.bars));
        }
        Ok(standings)
    }

    /// The text that the contestants race on. It says on standard error what it leaves out.
    pub fn inputs(&self, corpus: &Corpus) -> Result<Vec<Input>> {
        let inputs = corpus.inputs(self.language);
        if self.refusal == Refusal::EndsTheRun {
            return Ok(inputs);
        }
        let field = field::present(self.field)?;
        let mut files: Vec<_> = inputs.into_iter().flat_map(|input| input.files).collect();
        if self.refusal == Refusal::DropsTheStatement {
            let mut sieve = Sieve::new(&field);
            for file in &mut files {
                let statements = file.text.split_inclusive(";\n");
                file.text = statements
                    .filter(|&text| sieve.passes(&File::new(&file.name, text.to_owned())))
                    .collect();
            }
            sieve.report("statements");
        }
        let mut sieve = Sieve::new(&field);
        files.retain(|file| !file.text.is_empty() && sieve.passes(file));
        sieve.report("files");
        let title = self.title;
        ensure!(!files.is_empty(), "the parsers have no {title} in common");
        Ok(self.language.group(files))
    }
}

pub fn race(ids: &[&str], inputs: &[Input], rounds: usize) -> Result<Standings> {
    let field = field::present(ids)?;
    ensure!(!field.is_empty(), "this build has none of {ids:?}");
    let standings = Standings::race(&field, inputs, rounds)?;
    println!("MB/s, at best.\n\n{}", standings.table());
    Ok(standings)
}

/// Lets through what all the contestants accept, and remembers who refused the rest.
struct Sieve<'f> {
    field: &'f [&'static Contestant],
    seen: usize,
    /// For each contestant's id, the name of the file of each refusal.
    refused: BTreeMap<&'static str, Vec<String>>,
}

impl<'f> Sieve<'f> {
    fn new(field: &'f [&'static Contestant]) -> Self {
        Self {
            field,
            seen: 0,
            refused: BTreeMap::new(),
        }
    }

    fn passes(&mut self, file: &File) -> bool {
        self.seen += 1;
        let mut passes = true;
        for contestant in self.field.iter().filter(|each| !each.accepts(file)) {
            let names = self.refused.entry(contestant.id).or_default();
            names.push(file.name.clone());
            passes = false;
        }
        passes
    }

    fn report(&self, units: &str) {
        for (id, names) in &self.refused {
            let (count, seen, first) = (names.len(), self.seen, &names[0]);
            eprintln!("Left out: {id} refuses {count} of {seen} {units}, first in {first}.");
        }
    }
}
