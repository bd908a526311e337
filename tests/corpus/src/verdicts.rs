//! Counts how often a grammar and its language's judge agree, and sorts their disagreements.

use std::collections::BTreeMap;
use std::fmt;

use crate::engines::Outcome;
use crate::judge::Verdict;
use crate::leniency::Leniency;
use crate::trees;

pub struct Verdicts<'a> {
    leniencies: &'a [Leniency],
    both_accept: usize,
    /// The nodes of the judge's trees that ours were held to.
    nodes: usize,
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
            nodes: 0,
            both_refuse: 0,
            undecided: 0,
            documented: BTreeMap::new(),
            other: 0,
        }
    }

    /// Counts one text, given our `outcome`. A disagreement that is not documented is an `Err`.
    pub fn add(&mut self, text: &str, outcome: &Outcome, verdict: &Verdict) -> Result<(), String> {
        match (outcome.errors.first(), verdict) {
            (_, Verdict::Undecided) => self.undecided += 1,
            (None, Verdict::Accepted(nodes)) => {
                trees::compare(text, &outcome.nodes, nodes).inspect_err(|_| self.other += 1)?;
                self.both_accept += 1;
                self.nodes += nodes.len();
            }
            (Some(_), Verdict::Refused(_)) => self.both_refuse += 1,
            (Some(error), Verdict::Accepted(_)) => {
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
        if self.nodes > 0 {
            writeln!(
                f,
                "{:7} nodes in the judge's trees of those, all in ours",
                self.nodes
            )?;
        }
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
