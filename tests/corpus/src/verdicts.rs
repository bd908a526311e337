//! Counts how often a grammar and its language's judge agree, and sorts their disagreements.

use std::collections::BTreeMap;
use std::fmt;

use crate::judge::Verdict;
use crate::leniency::Leniency;

pub struct Verdicts<'a> {
    leniencies: &'a [Leniency],
    both_accept: usize,
    both_refuse: usize,
    undecided: usize,
    /// What only the judge refuses, by its documented kind.
    documented: BTreeMap<&'a str, usize>,
    other: usize,
}

impl<'a> Verdicts<'a> {
    pub fn new(leniencies: &'a [Leniency]) -> Self {
        Self {
            leniencies,
            both_accept: 0,
            both_refuse: 0,
            undecided: 0,
            documented: BTreeMap::new(),
            other: 0,
        }
    }

    /// Counts one text, given our `errors` in it. A disagreement that is not documented is an `Err`.
    pub fn add(&mut self, errors: &[String], verdict: &Verdict) -> Result<(), String> {
        match (errors.first(), verdict) {
            (_, Verdict::Undecided) => self.undecided += 1,
            (None, Verdict::Accepted) => self.both_accept += 1,
            (Some(_), Verdict::Refused(_)) => self.both_refuse += 1,
            (Some(error), Verdict::Accepted) => {
                self.other += 1;
                return Err(format!("only the grammar refuses it: {error}"));
            }
            (None, Verdict::Refused(reason)) => {
                let explains = |one: &&Leniency| one.explains(reason);
                let Some(leniency) = self.leniencies.iter().find(explains) else {
                    self.other += 1;
                    return Err(format!("only the judge refuses it: {reason}"));
                };
                *self.documented.entry(&leniency.kind).or_default() += 1;
            }
        }
        Ok(())
    }
}

impl fmt::Display for Verdicts<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "{:7} accepted by both", self.both_accept)?;
        writeln!(f, "{:7} refused by both", self.both_refuse)?;
        for (kind, count) in &self.documented {
            writeln!(
                f,
                "{count:7} refused only by the judge, as documented: {kind}"
            )?;
        }
        if self.undecided > 0 {
            writeln!(f, "{:7} left undecided by the judge", self.undecided)?;
        }
        writeln!(f, "{:7} other disagreements", self.other)
    }
}
