//! The builder that counts what the descent engine does beyond parsing a text once.

use alloc::vec::Vec;
use core::ops::Range;

use crate::builder::{Builder, Effort, Step};
use crate::raw::{Label, ProductionId, RawToken, RuleId};

/// One effort, on one stretch of the input.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Note {
    /// What was done.
    pub effort: Effort,
    /// `None` for the whole input.
    pub rule: Option<RuleId>,
    /// The stretch. Where descent gives up, it is the token at which it did.
    pub span: Range<usize>,
    /// How many tokens were read in vain, or were read by the machine.
    pub tokens: usize,
}

/// The efforts of one parse.
#[derive(Debug, Default)]
pub struct Profile {
    /// In the order in which they were finished.
    pub notes: Vec<Note>,
    /// Whether descent has parsed all of the input, with no more help than the notes say.
    pub is_done: bool,
    /// The offset of each token so far.
    starts: Vec<usize>,
    /// How many tokens have been dropped since the latest note.
    dropped: usize,
}

impl Profile {
    /// The profile of a run that has ended with `outcome`.
    pub fn finish((profile, outcome): (Self, Step)) -> Self {
        Self {
            is_done: outcome.is_ok(),
            ..profile
        }
    }
}

impl Builder for Profile {
    type Mark = ();

    const WANTS_NODES: bool = false;

    fn token(&mut self, token: RawToken, _: Label) -> Step {
        self.starts.push(token.start);
        Ok(())
    }

    fn open(&mut self, _: ProductionId, _: Label, _: usize) {}

    fn wrap(&mut self, _: ProductionId, (): ()) {}

    fn close(&mut self, _: ProductionId, (): ()) -> Step {
        Ok(())
    }

    fn position(&self) -> usize {
        self.starts.len()
    }

    fn rewind(&mut self, position: usize) {
        self.dropped += self.starts.len().saturating_sub(position);
        self.starts.truncate(position);
    }

    fn note(&mut self, effort: Effort, rule: Option<RuleId>, span: Range<usize>) {
        let dropped = core::mem::take(&mut self.dropped);
        let tokens = match effort {
            Effort::Machine(_) => {
                self.starts.len() - self.starts.partition_point(|&start| start < span.start)
            }
            _ => dropped,
        };
        self.notes.push(Note {
            effort,
            rule,
            span,
            tokens,
        });
    }
}
