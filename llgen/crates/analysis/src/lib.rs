//! What a lowered grammar can derive, and which alternative each token predicts.

pub mod bnf;
pub mod combinations;
pub mod conflicts;
pub mod decisions;
pub mod end_loops;
pub mod follow;
pub mod graph;
pub mod greedy;
pub mod inclusion;
pub mod lookahead;
pub mod names;
pub mod passage;
pub mod seconds;
pub mod sets;
pub mod shortest;
pub mod soft_keywords;
pub mod stream;
pub mod structure;
pub mod token_set;
pub mod views;

use bnf::Bnf;
use llgen_model::grammar::Grammar;
use sets::Sets;

/// A grammar, lowered, with its sets. Any grammar has these, whatever its faults.
pub struct Analysed {
    pub grammar: Grammar,
    pub bnf: Bnf,
    pub sets: Sets,
}

impl Analysed {
    pub fn new(grammar: Grammar) -> Self {
        let bnf = bnf::lower(&grammar);
        let sets = Sets::new(&bnf);
        Self { grammar, bnf, sets }
    }
}
