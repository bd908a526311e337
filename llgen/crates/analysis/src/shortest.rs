//! The shortest derivation from each nonterminal, by Knuth's generalisation of Dijkstra's algorithm.

use std::collections::BTreeSet;

use crate::bnf::{Bnf, Item, NonterminalId, Term};
use llgen_model::id::IdVec;

/// The size of what derives no sentence. Other sizes can be exponential, and saturate below it.
pub const ENDLESS: usize = usize::MAX;

/// What counts towards the size of a derivation.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Measure {
    Tokens,
    TokensAndExpansions,
}

pub struct Shortest {
    measure: Measure,
    /// Each nonterminal's least size, and the alternative that gives it.
    least: IdVec<NonterminalId, (usize, usize)>,
}

impl Shortest {
    pub fn new(bnf: &Bnf, measure: Measure) -> Self {
        let least = bnf.nonterminals.map(|_| (ENDLESS, 0));
        let mut shortest = Self { measure, least };
        // Each alternative waits for its nonterminals, and each nonterminal knows who waits for it.
        let mut waiting = Vec::new();
        let mut waiters = bnf.nonterminals.map(|_| Vec::new());
        let mut ready = BTreeSet::new();
        for (id, nonterminal) in bnf.nonterminals.entries() {
            for (index, alternative) in nonterminal.alternatives.iter().enumerate() {
                let mut count = 0;
                for inner in alternative.items.iter().filter_map(Item::nonterminal) {
                    waiters[inner].push(waiting.len());
                    count += 1;
                }
                waiting.push((id, index, count));
                if count == 0 {
                    ready.insert((shortest.expansion(&alternative.items), id, index));
                }
            }
        }
        while let Some((size, id, index)) = ready.pop_first() {
            if size < shortest.least[id].0 {
                shortest.least[id] = (size, index);
                for &waiter in &waiters[id] {
                    let (owner, index, count) = &mut waiting[waiter];
                    *count -= 1;
                    if *count == 0 {
                        let items = &bnf.nonterminals[*owner].alternatives[*index].items;
                        ready.insert((shortest.expansion(items), *owner, *index));
                    }
                }
            }
        }
        shortest
    }

    /// The alternative that the shortest derivation from `id` begins with.
    pub fn alternative(&self, id: NonterminalId) -> usize {
        self.least[id].1
    }

    pub fn of(&self, term: Term) -> usize {
        match term {
            Term::Token(_) => 1,
            Term::Nonterminal(id) => self.least[id].0,
        }
    }

    pub fn size(&self, items: &[Item]) -> usize {
        items.iter().map(|item| self.of(item.term)).fold(0, add)
    }

    /// The size of a nonterminal that is expanded to `items`.
    pub fn expansion(&self, items: &[Item]) -> usize {
        let own = self.measure == Measure::TokensAndExpansions;
        add(own.into(), self.size(items))
    }
}

fn add(a: usize, b: usize) -> usize {
    match a.max(b) {
        ENDLESS => ENDLESS,
        _ => a.saturating_add(b).min(ENDLESS - 1),
    }
}
