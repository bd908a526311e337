//! An error as the ways to recover see it, and how much work they may spend on it.

use alloc::vec::Vec;

use crate::engine::threads::{Recogniser, State};
use crate::raw::{Kind, RawToken};

/// Recovery is thorough within this much work, and this much more for each token passed. Each
/// lesser [`Effort`] is allowed a multiple of that.
const BASE_WORK: u64 = 2_000_000;
const WORK_PER_TOKEN: u64 = 400;

/// An error and what led up to it.
pub struct Site<'a> {
    pub source: &'a str,
    /// All tokens, ending with the end of input.
    pub tokens: &'a [RawToken],
    /// The index of the token that cannot be taken.
    pub error: usize,
    /// The states before that token, before the one before it, and so on.
    pub states: Vec<&'a State>,
}

impl Site<'_> {
    /// Whether unknown text, such as an unclosed string, may have swallowed what is missing.
    pub fn follows_unknown(&self) -> bool {
        let previous = self.tokens[..self.error].last();
        previous.is_some_and(|previous| previous.kind == Kind::UNKNOWN)
    }

    /// Whether the token with this index begins a line that is not indented.
    pub fn is_at_margin(&self, index: usize) -> bool {
        self.source.as_bytes()[..self.tokens[index].start].ends_with(b"\n")
    }
}

/// Work is held in proportion to the tokens passed, so the whole is linear on any input.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Effort {
    /// Try repairs, then skip with care.
    Thorough,
    /// The same, but repair only at the error, and judge by the next few tokens.
    Local,
    /// Only skip.
    Hasty,
    /// Skip all the rest. It takes many errors inside very deep nesting to come to this.
    Spent,
}

impl Effort {
    /// What the work done so far leaves room for, at the token with this index.
    pub fn affordable(recogniser: &Recogniser, token: usize) -> Self {
        match recogniser.work / (BASE_WORK + WORK_PER_TOKEN * token as u64) {
            0 => Self::Thorough,
            1..4 => Self::Local,
            4..8 => Self::Hasty,
            _ => Self::Spent,
        }
    }
}
