//! The size of the smallest derivation from each alternative: its expansions and its tokens.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::bnf::{Bnf, NonterminalId, Term};
use crate::cli::study::notation::Choice;
use crate::id::IdVec;

/// Sizes saturate, as they can be exponential in the grammar's.
pub struct Sizes {
    nonterminals: IdVec<NonterminalId, usize>,
    alternatives: IdVec<NonterminalId, Vec<usize>>,
}

impl Sizes {
    /// Knuth's generalisation of Dijkstra's algorithm.
    pub fn new(bnf: &Bnf) -> Self {
        let mut sizes = Self {
            nonterminals: bnf.nonterminals.map(|_| usize::MAX),
            alternatives: bnf.nonterminals.map(|_| Vec::new()),
        };
        // How many nonterminals of each alternative have no size yet, and where each is used.
        let mut waiting = bnf.nonterminals.map(|_| Vec::new());
        let mut uses = bnf.nonterminals.map(|_| Vec::new());
        let mut ready = BinaryHeap::new();
        for (owner, alternative) in bnf.alternatives() {
            let index = waiting[owner].len();
            let inner = Vec::from_iter(alternative.items.iter().filter_map(|i| i.nonterminal()));
            inner
                .iter()
                .for_each(|&id| uses[id].push(Choice { owner, index }));
            let own = 1 + alternative.items.len() - inner.len();
            sizes.alternatives[owner].push(own);
            waiting[owner].push(inner.len());
            ready.extend(inner.is_empty().then_some(Reverse((own, owner))));
        }
        while let Some(Reverse((size, id))) = ready.pop() {
            sizes.nonterminals[id] = size.min(sizes.nonterminals[id]);
            for Choice { owner, index } in std::mem::take(&mut uses[id]) {
                let sum = &mut sizes.alternatives[owner][index];
                *sum = sum.saturating_add(size);
                waiting[owner][index] -= 1;
                ready.extend((waiting[owner][index] == 0).then_some(Reverse((*sum, owner))));
            }
        }
        sizes
    }

    pub fn of(&self, term: Term) -> usize {
        match term {
            Term::Token(_) => 1,
            Term::Nonterminal(id) => self.nonterminals[id],
        }
    }

    /// More than the sum over its items, which is why a derivation within a size always ends.
    pub fn of_choice(&self, choice: Choice) -> usize {
        self.alternatives[choice.owner][choice.index]
    }
}
