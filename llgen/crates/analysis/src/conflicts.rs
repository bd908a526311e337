//! Alternatives whose Predict sets overlap.

use std::collections::BTreeMap;

use super::graph::{self, Graph};
pub use super::lookahead::Conflict;
use super::lookahead::Lookahead;
use super::sets::Sets;
use super::token_set::TokenSet;
use crate::bnf::{Bnf, NonterminalId};
use llgen_model::grammar::{FlagValues, TokenId};
use llgen_model::id::{Id, id};
use llgen_model::limits;

/// The Predict set of each alternative of `id`, with its greedy mark applied.
pub fn predict_sets(bnf: &Bnf, sets: &Sets, id: NonterminalId) -> Vec<TokenSet> {
    let nonterminal = &bnf.nonterminals[id];
    let alternatives = nonterminal.alternatives.iter();
    let mut predict: Vec<_> = alternatives.map(|a| sets.predict(id, a)).collect();
    if nonterminal.greedy {
        predict[1] = predict[1].without(&predict[0]);
    }
    predict
}

/// The nonterminal at which the Predict sets pass `limits::OVERLAP`, if they do. The conflicts are
/// then too many to list.
pub fn excessive_overlap(bnf: &Bnf, sets: &Sets) -> Option<NonterminalId> {
    let mut overlap = 0;
    bnf.nonterminals.ids().find(|&id| {
        if bnf.nonterminals[id].alternatives.len() > 1 {
            let mut seen = TokenSet::default();
            for set in predict_sets(bnf, sets, id) {
                overlap += set.intersection(&seen).len();
                seen.add_all(&set);
            }
        }
        overlap > limits::OVERLAP
    })
}

/// Where the Predict sets of one nonterminal overlap, ordered by alternatives. Guards and flags may
/// yet keep those alternatives apart.
pub fn overlaps(bnf: &Bnf, sets: &Sets, nonterminal: NonterminalId) -> Vec<Conflict> {
    if bnf.nonterminals[nonterminal].alternatives.len() < 2 {
        return Vec::new();
    }
    let predict = predict_sets(bnf, sets, nonterminal);
    let (mut seen, mut contested) = (TokenSet::default(), TokenSet::default());
    for set in &predict {
        contested.add_all(&set.intersection(&seen));
        seen.add_all(set);
    }
    let mut rivals = BTreeMap::<TokenId, Vec<usize>>::new();
    for (index, set) in predict.iter().enumerate() {
        for token in set.intersection(&contested).iter() {
            rivals.entry(token).or_default().push(index);
        }
    }
    let mut tokens = BTreeMap::<Vec<usize>, TokenSet>::new();
    for (token, alternatives) in rivals {
        tokens.entry(alternatives).or_default().insert(token);
    }
    let conflict = |(alternatives, tokens)| Conflict {
        nonterminal,
        alternatives,
        tokens,
        flags: FlagValues::default(),
    };
    tokens.into_iter().map(conflict).collect()
}

/// Every LL(1) conflict, ordered by nonterminal. Copies repeat those of their originals, and are
/// left out.
pub fn conflicts(bnf: &Bnf, sets: &Sets) -> Vec<Conflict> {
    let originals = bnf
        .nonterminals
        .entries()
        .filter(|(_, n)| n.copy_of.is_none());
    let all = originals.flat_map(|(id, _)| overlaps(bnf, sets, id));
    if bnf.guards.is_empty() {
        return all.collect();
    }
    let mut lookahead = Lookahead::new(bnf, sets);
    let left = all.flat_map(|overlap| match lookahead.unsettled_parts(&overlap, 1) {
        Ok(parts) => parts.into_iter().map(|(part, _)| part).collect(),
        Err(_) => vec![overlap],
    });
    left.collect()
}

/// Gathers the conflicts in which the same two alternatives are rivals. They must come ordered by
/// nonterminal.
pub fn entangled(conflicts: Vec<Conflict>) -> Vec<Vec<Conflict>> {
    /// The most alternatives of one conflict that are paired up.
    const PAIRED: usize = 16;

    let mut gathered = Vec::new();
    for own in conflicts.chunk_by(|a, b| a.nonterminal == b.nonterminal) {
        // An edge each way joins a conflict to the first that has the same pair.
        let mut links: Graph<ConflictId> = own.iter().map(|_| Vec::new()).collect();
        let mut first_with = BTreeMap::new();
        for (id, conflict) in links.ids().zip(own) {
            let rivals = &conflict.alternatives[..conflict.alternatives.len().min(PAIRED)];
            for (index, one) in rivals.iter().enumerate() {
                for other in &rivals[..index] {
                    let first = *first_with.entry((one, other)).or_insert(id);
                    links[first].push(id);
                    links[id].push(first);
                }
            }
        }
        for mut group in graph::components(&links) {
            group.sort();
            gathered.push(group.iter().map(|id| own[id.index()].clone()).collect());
        }
    }
    gathered
}

id! {
    /// A conflict among those of one nonterminal.
    ConflictId
}
