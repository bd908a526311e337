//! Greedy loops that take every token which what must follow them could begin with.

use super::graph::{self, Graph};
use super::sets::Sets;
use super::token_set::TokenSet;
use crate::bnf::{Bnf, Item, NonterminalId};
use llgen_model::id::IdVec;

/// Something required that can never begin, as the item before it never stops at its tokens.
pub struct Starved {
    pub owner: NonterminalId,
    /// The greedy loop, or what always ends in one.
    pub greedy: Item,
    pub follower: Item,
    pub tokens: TokenSet,
}

pub fn starved(bnf: &Bnf, sets: &Sets) -> Vec<Starved> {
    if !bnf
        .nonterminals
        .iter()
        .any(|nonterminal| nonterminal.greedy)
    {
        return Vec::new();
    }
    let sure = (!bnf.guards.is_empty()).then(|| Sets::sure(bnf));
    let taken = always_taken(bnf, sure.as_ref().unwrap_or(sets));
    let mut starved = Vec::new();
    for (owner, alternative) in bnf.alternatives() {
        if bnf.nonterminals[owner].copy_of.is_some() {
            continue;
        }
        let earlier = starved.len();
        // FIRST of the items after the one at hand, and the first of them that is required.
        let (mut tokens, mut required) = (TokenSet::default(), None);
        for &item in alternative.items.iter().rev() {
            if let Some(follower) = required
                && let Some(taken) = item.nonterminal().and_then(|id| taken[id].as_ref())
                && tokens.meets(taken)
                && tokens.without(taken).is_empty()
            {
                starved.push(Starved {
                    owner,
                    greedy: item,
                    follower,
                    tokens: tokens.clone(),
                });
            }
            if !sets.is_nullable(&[item]) {
                (tokens, required) = (TokenSet::default(), Some(item));
            }
            tokens.add_all(&sets.first_of(&[item]));
        }
        starved[earlier..].reverse();
    }
    starved
}

/// The tokens that each nonterminal never stops before; `None` if it never stops at all.
fn always_taken(bnf: &Bnf, sets: &Sets) -> IdVec<NonterminalId, Option<TokenSet>> {
    let ends_in: Graph<_> = bnf.nonterminals.map(|nonterminal| {
        let alternatives = nonterminal.alternatives.iter();
        alternatives
            .filter_map(|a| a.items.last()?.nonterminal())
            .collect()
    });
    let mut taken: IdVec<_, Option<TokenSet>> = bnf.nonterminals.map(|_| None);
    for component in graph::components(&ends_in) {
        let exits = component.iter().flat_map(|&id| {
            let (nonterminal, taken) = (&bnf.nonterminals[id], &taken);
            let alternatives = nonterminal.alternatives.iter();
            alternatives.filter_map(move |a| match a.items.last().map(Item::nonterminal) {
                Some(Some(last)) => taken[last].clone(),
                None if nonterminal.greedy => Some(sets.first[id].clone()),
                _ => Some(TokenSet::default()),
            })
        });
        let common = exits.reduce(|a, b| a.intersection(&b));
        component.iter().for_each(|&id| taken[id] = common.clone());
    }
    taken
}
