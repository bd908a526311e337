//! How an expression can begin.

use llgen_analysis::token_set::TokenSet;

/// How an expression can begin.
#[derive(Clone, Default)]
pub struct Start {
    pub first: TokenSet,
    pub nullable: bool,
}

impl Start {
    /// Widens it to a choice between itself and `other`.
    pub fn add(&mut self, other: &Self) {
        self.first.add_all(&other.first);
        self.nullable |= other.nullable;
    }

    pub fn overlaps(&self, other: &Self) -> bool {
        self.first.meets(&other.first) || (self.nullable && other.nullable)
    }
}
