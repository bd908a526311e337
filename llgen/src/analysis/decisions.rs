//! How each nonterminal chooses an alternative. Both the table and descent code are made from this.

use std::collections::{BTreeMap, BTreeSet};

use super::conflicts::{Conflict, conflicts_of};
use super::lookahead::{Lookahead, Tokens, TooMuchWork, Verdict};
use super::sets::Sets;
use crate::bnf::{Bnf, NonterminalId};
use crate::grammar::TokenId;
use crate::id::IdVec;

pub struct Decision {
    /// What each token in FIRST leads to.
    pub picks: BTreeMap<TokenId, Pick>,
    /// The alternative for any other token: the first that is nullable, or else the only one.
    pub default: Option<usize>,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Pick {
    One(usize),
    Fork {
        alternatives: Vec<usize>,
        /// The tokens after the first that tell them apart, in order. Backtracking needs none.
        further: Vec<(Tokens, usize)>,
    },
}

pub struct Decisions {
    pub by_nonterminal: IdVec<NonterminalId, Decision>,
    /// The conflicts that the lookahead does not settle, each with a string that shows it.
    pub unsettled: Vec<(Conflict, Tokens)>,
}

/// Decides with up to `k` tokens. The error is the nonterminal at which the work ran out.
pub fn decide(bnf: &Bnf, sets: &Sets, k: usize) -> Result<Decisions, NonterminalId> {
    let mut lookahead = (k > 1).then(|| Lookahead::new(bnf, sets));
    let mut decisions = Decisions {
        by_nonterminal: IdVec::default(),
        unsettled: Vec::new(),
    };
    for (id, nonterminal) in bnf.nonterminals.entries() {
        let alternatives = &nonterminal.alternatives;
        let mut picks = BTreeMap::new();
        for (index, alternative) in alternatives.iter().enumerate() {
            let first = sets.first_of(&alternative.items);
            picks.extend(first.iter().map(|token| (token, Pick::One(index))));
        }
        for conflict in conflicts_of(bnf, sets, id) {
            let verdict = match &mut lookahead {
                Some(lookahead) => lookahead.settle(&conflict, k).map_err(|TooMuchWork| id)?,
                None => Verdict::Shared(conflict.tokens.iter().take(1).collect()),
            };
            add_forks(bnf, &mut picks, &conflict, &verdict);
            if let (Verdict::Shared(tokens), None) = (verdict, nonterminal.copy_of) {
                decisions.unsettled.push((conflict, tokens));
            }
        }
        let nullable = alternatives.iter().position(|a| sets.is_nullable(&a.items));
        let default = nullable.or((alternatives.len() == 1).then_some(0));
        decisions.by_nonterminal.push(Decision { picks, default });
    }
    Ok(decisions)
}

/// A contested token outside FIRST needs no fork: all that it predicts match nothing, so only the
/// first of them can be in a first derivation, and that is the default.
fn add_forks(
    bnf: &Bnf,
    picks: &mut BTreeMap<TokenId, Pick>,
    conflict: &Conflict,
    verdict: &Verdict,
) {
    let strings = match verdict {
        Verdict::Settled(strings) => &strings[..],
        Verdict::Shared(_) => &[],
    };
    for token in conflict.tokens.iter() {
        let own = &strings[strings.partition_point(|(tokens, _)| tokens[0] < token)..];
        let own = own.iter().take_while(|(tokens, _)| tokens[0] == token);
        let further = own.map(|(tokens, index)| (tokens[1..].to_vec(), *index));
        picks.entry(token).and_modify(|pick| {
            *pick = Pick::Fork {
                alternatives: conflict.alternatives.clone(),
                further: without_doubtful(bnf, further.collect()),
            }
        });
    }
}

/// Drops the strings with a soft keyword that, read as what it stands for, could predict another
/// alternative. Only the open rules can tell, so the runtime follows every alternative instead.
fn without_doubtful(bnf: &Bnf, mut strings: Vec<(Tokens, usize)>) -> Vec<(Tokens, usize)> {
    let uses: BTreeSet<_> = (strings.iter())
        .flat_map(|(tokens, index)| tokens.iter().map(move |&token| (token, *index)))
        .collect();
    strings.retain(|(tokens, index)| {
        let mut hosts = tokens
            .iter()
            .filter_map(|token| bnf.soft_keywords.get(token));
        hosts.all(|&host| {
            uses.range((host, 0)..=(host, usize::MAX))
                .all(|used| used.1 == *index)
        })
    });
    strings
}
