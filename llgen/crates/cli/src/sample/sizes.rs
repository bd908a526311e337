//! The size of the smallest derivation from each alternative: its expansions and its tokens.

use crate::study::notation::Choice;
use llgen_analysis::bnf::{Bnf, NonterminalId, Term};
use llgen_analysis::shortest::{Measure, Shortest};
use llgen_model::id::IdVec;

/// Sizes saturate, as they can be exponential in the grammar's.
pub struct Sizes {
    shortest: Shortest,
    alternatives: IdVec<NonterminalId, Vec<usize>>,
}

impl Sizes {
    pub fn new(bnf: &Bnf) -> Self {
        let shortest = Shortest::new(bnf, Measure::TokensAndExpansions);
        let alternatives = bnf.nonterminals.map(|nonterminal| {
            let alternatives = nonterminal.alternatives.iter();
            alternatives.map(|a| shortest.expansion(&a.items)).collect()
        });
        Self {
            shortest,
            alternatives,
        }
    }

    pub fn of(&self, term: Term) -> usize {
        self.shortest.of(term)
    }

    /// More than the sum over its items, which is why a derivation within a size always ends.
    pub fn of_choice(&self, choice: Choice) -> usize {
        self.alternatives[choice.owner][choice.index]
    }
}
