//! Nullable, FIRST, FOLLOW and Predict.

use super::graph::{self, Graph};
use super::token_set::TokenSet;
use crate::bnf::{Alternative, Bnf, Item, NonterminalId, Origin, Term};
use llgen_model::grammar::TokenId;
use llgen_model::id::IdVec;

pub struct Sets {
    pub nullable: IdVec<NonterminalId, bool>,
    pub first: IdVec<NonterminalId, TokenSet>,
    /// Unreachable rules add nothing to it.
    pub follow: IdVec<NonterminalId, TokenSet>,
    pub reachable: IdVec<NonterminalId, bool>,
    /// Whether a step can be met in it before it consumes a token, or before it ends empty.
    pub guarded: IdVec<NonterminalId, bool>,
    /// An edge for each nonterminal that can stand first in another, whose FIRST includes its own.
    pub starts_with: Graph<NonterminalId>,
    /// An edge for each nonterminal that another can end, whose FOLLOW it inherits.
    pub ends: Graph<NonterminalId>,
}

impl Sets {
    pub fn new(bnf: &Bnf) -> Self {
        let mut sets = Self {
            nullable: derives(bnf, Tokens::None),
            first: bnf.nonterminals.map(|_| TokenSet::default()),
            follow: bnf.nonterminals.map(|_| TokenSet::default()),
            reachable: graph::reachable(&bnf.mentions(), &bnf.roots),
            guarded: bnf
                .nonterminals
                .map(|n| matches!(n.origin, Origin::Step(_))),
            starts_with: bnf.nonterminals.map(|_| Vec::new()),
            ends: bnf.nonterminals.map(|_| Vec::new()),
        };
        sets.find_first(bnf);
        sets.find_follow(bnf);
        sets
    }

    pub fn is_nullable(&self, items: &[Item]) -> bool {
        let is_nullable = |item: &Item| item.nonterminal().is_some_and(|id| self.nullable[id]);
        items.iter().all(is_nullable)
    }

    /// The items that can stand first: all up to and including one that is not nullable.
    pub fn leading<'a>(&self, items: &'a [Item]) -> &'a [Item] {
        let solid = items.iter().position(|&item| !self.is_nullable(&[item]));
        solid.map_or(items, |index| &items[..=index])
    }

    pub fn first_of(&self, items: &[Item]) -> TokenSet {
        let mut first = TokenSet::default();
        for item in self.leading(items) {
            match item.term {
                Term::Token(token) => first.insert(token),
                Term::Nonterminal(id) => first.add_all(&self.first[id]),
            }
        }
        first
    }

    /// The tokens that call for `alternative` of `nonterminal`, before any greedy mark is applied.
    pub fn predict(&self, nonterminal: NonterminalId, alternative: &Alternative) -> TokenSet {
        let mut predict = self.first_of(&alternative.items);
        if self.is_nullable(&alternative.items) {
            predict.add_all(&self.follow[nonterminal]);
        }
        predict
    }

    fn find_first(&mut self, bnf: &Bnf) {
        for (id, alternative) in bnf.alternatives() {
            for item in self.leading(&alternative.items) {
                match item.term {
                    Term::Token(token) => self.first[id].insert(token),
                    Term::Nonterminal(inner) => self.starts_with[id].push(inner),
                }
            }
        }
        spread(&mut self.first, &self.starts_with);
        for component in graph::components(&self.starts_with) {
            let below = component.iter().flat_map(|&id| &self.starts_with[id]);
            let guarded = component.iter().chain(below).any(|&id| self.guarded[id]);
            component.iter().for_each(|&id| self.guarded[id] = guarded);
        }
    }

    fn find_follow(&mut self, bnf: &Bnf) {
        for &root in &bnf.roots {
            self.follow[root].insert(TokenId::END);
        }
        for (id, alternative) in bnf.alternatives().filter(|&(id, _)| self.reachable[id]) {
            let mut after = TokenSet::default();
            let mut can_end = true;
            for item in alternative.items.iter().rev() {
                if let Some(inner) = item.nonterminal() {
                    self.follow[inner].add_all(&after);
                    self.ends[inner].extend(can_end.then_some(id));
                }
                if !self.is_nullable(&[*item]) {
                    (after, can_end) = (TokenSet::default(), false);
                }
                after.add_all(&self.first_of(&[*item]));
            }
        }
        spread(&mut self.follow, &self.ends);
    }
}

/// Adds to each set those that it has a path to.
pub fn spread(sets: &mut IdVec<NonterminalId, TokenSet>, includes: &Graph<NonterminalId>) {
    for component in graph::components(includes) {
        let mut whole = TokenSet::default();
        for &member in &component {
            whole.add_all(&sets[member]);
            includes[member]
                .iter()
                .for_each(|&other| whole.add_all(&sets[other]));
        }
        component
            .iter()
            .for_each(|&member| sets[member] = whole.clone());
    }
}

/// What a derived string may hold.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Tokens {
    None,
    Any,
}

/// Which nonterminals derive a string of `tokens`: the nullable ones, or the productive ones.
pub fn derives(bnf: &Bnf, tokens: Tokens) -> IdVec<NonterminalId, bool> {
    // Each alternative waits for its nonterminals, and each nonterminal knows who waits for it.
    let mut waiting = Vec::new();
    let mut waiters = bnf.nonterminals.map(|_| Vec::new());
    let mut ready = Vec::new();
    for (id, alternative) in bnf.alternatives() {
        let inner: Vec<_> = alternative
            .items
            .iter()
            .filter_map(Item::nonterminal)
            .collect();
        if tokens == Tokens::Any || inner.len() == alternative.items.len() {
            inner
                .iter()
                .for_each(|&inner| waiters[inner].push(waiting.len()));
            waiting.push((id, inner.len()));
            ready.extend(inner.is_empty().then_some(id));
        }
    }
    let mut derives = bnf.nonterminals.map(|_| false);
    while let Some(id) = ready.pop() {
        if !std::mem::replace(&mut derives[id], true) {
            for &waiter in &waiters[id] {
                let (owner, count) = &mut waiting[waiter];
                *count -= 1;
                ready.extend((*count == 0).then_some(*owner));
            }
        }
    }
    derives
}
