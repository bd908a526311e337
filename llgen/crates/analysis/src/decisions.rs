//! How each nonterminal chooses an alternative. Both the table and descent code are made from this.

use std::cell::LazyCell;
use std::collections::{BTreeMap, BTreeSet};

use super::conflicts::{Conflict, overlaps};
use super::lookahead::{Lookahead, Tokens, TooMuchWork, Verdict};
use super::sets::Sets;
use super::token_set::TokenSet;
use crate::bnf::{Bnf, NonterminalId};
use llgen_model::grammar::TokenId;
use llgen_model::id::IdVec;
use llgen_model::limits;

pub struct Decision {
    /// FIRST, divided by what its tokens lead to. No set is empty. If the nonterminal is `guarded`,
    /// this also has each token of FOLLOW that may lead to another alternative than the default.
    pub picks: BTreeMap<Pick, TokenSet>,
    /// The alternative for any other token: the first that is nullable, or else the only one.
    pub default: Option<usize>,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Pick {
    One(usize),
    Fork {
        alternatives: Vec<usize>,
        /// The tokens after the first that tell them apart, in order. There are none if it takes
        /// guards or backtracking.
        further: Vec<(Tokens, usize)>,
        /// Whether guards settle it: the first alternative that they let take the token wins, or
        /// else the last.
        is_ordered: bool,
    },
}

pub struct Decisions {
    pub by_nonterminal: IdVec<NonterminalId, Decision>,
    /// The conflicts that the lookahead does not settle, each with a string that shows it.
    pub unsettled: Vec<(Conflict, Tokens)>,
}

impl Decisions {
    /// The nonterminal at which the table passes `limits::TABLE_CELLS`, if it does.
    pub fn excessive_cells(&self) -> Option<NonterminalId> {
        let mut cells = 0;
        let mut one_way = BTreeSet::new();
        self.by_nonterminal.ids().find(|&id| {
            let picks = &self.by_nonterminal[id].picks;
            // Rows with only their first alternative to go to are sure to share equal cells.
            let only = picks.get(&Pick::One(0)).filter(|_| picks.len() == 1);
            if only.is_none_or(|tokens| one_way.insert(tokens)) {
                cells += picks.values().map(TokenSet::len).sum::<usize>();
            }
            cells > limits::TABLE_CELLS
        })
    }
}

/// Decides with up to `k` tokens. The error is the nonterminal at which the work ran out.
pub fn decide(bnf: &Bnf, sets: &Sets, k: usize) -> Result<Decisions, NonterminalId> {
    let mut by_tokens = (k > 1).then(|| Lookahead::ignoring_guards(bnf, sets));
    let mut by_guards = (!bnf.guards.is_empty()).then(|| Lookahead::new(bnf, sets));
    let mut at_once = (!bnf.guards.is_empty()).then(|| Lookahead::new(bnf, sets));
    let sure = LazyCell::new(|| Sets::sure(bnf));
    let mut decisions = Decisions {
        by_nonterminal: IdVec::default(),
        unsettled: Vec::new(),
    };
    for (id, nonterminal) in bnf.nonterminals.entries() {
        let alternatives = &nonterminal.alternatives;
        let nullable = alternatives.iter().position(|a| sets.is_nullable(&a.items));
        let default = nullable.or((alternatives.len() == 1).then_some(0));
        let mut picks = BTreeMap::<_, TokenSet>::new();
        let mut contested = TokenSet::default();
        for conflict in overlaps(bnf, sets, id) {
            let verdict = match &mut by_tokens {
                Some(lookahead) => lookahead.settle(&conflict, k).map_err(|TooMuchWork| id)?,
                None => Verdict::Shared(conflict.tokens.iter().take(1).collect()),
            };
            // Without steps, a contested token outside FIRST needs no fork: all that it predicts
            // match nothing, so only the first can be in a first derivation, and that is the default.
            let forked = match sets.guarded[id] {
                true => conflict.tokens.clone(),
                false => conflict.tokens.intersection(&sets.first[id]),
            };
            let ordered = at_once
                .as_mut()
                .and_then(|it| ordered(bnf, sets, it, &conflict));
            for token in forked.iter() {
                let is_ordered = ordered.as_ref().is_some_and(|it| it.contains(token));
                let pick = fork(&conflict, &verdict, token, is_ordered);
                picks.entry(pick).or_default().insert(token);
            }
            contested.add_all(&forked);
            if let (Verdict::Shared(tokens), None) = (verdict, nonterminal.copy_of) {
                decisions.unsettled.extend(match &mut by_guards {
                    Some(lookahead) => lookahead.unsettled_parts(&conflict, k).map_err(|_| id)?,
                    None => vec![(conflict, tokens)],
                });
            }
        }
        if nonterminal.greedy && sets.guarded[id] {
            // Where its guards may refuse the token, the repeat may yet have to stop.
            let (round, follow) = (&alternatives[0].items, &sets.follow[id]);
            let both = sets.next(round, follow).intersection(follow);
            contested = both.without(&sure.next(round, follow));
            let pick = Pick::Fork {
                alternatives: vec![0, 1],
                further: Vec::new(),
                is_ordered: !sets.is_nullable(round),
            };
            picks.extend((!contested.is_empty()).then(|| (pick, contested.clone())));
        }
        for (index, alternative) in alternatives.iter().enumerate() {
            let own = match sets.guarded[id] && default != Some(index) {
                true => sets.predict(id, alternative),
                false => sets.first_of(&alternative.items),
            };
            let mut own = own.without(&contested);
            if nonterminal.greedy && index == 1 {
                own = own.without(&sets.predict(id, &alternatives[0]));
            }
            picks.extend((!own.is_empty()).then_some((Pick::One(index), own)));
        }
        decisions.by_nonterminal.push(Decision { picks, default });
    }
    Ok(decisions)
}

/// The tokens on which guards settle `conflict` at once. Only its last alternative may be empty.
fn ordered(
    bnf: &Bnf,
    sets: &Sets,
    lookahead: &mut Lookahead<'_>,
    conflict: &Conflict,
) -> Option<TokenSet> {
    let nonterminal = &bnf.nonterminals[conflict.nonterminal];
    let (_, earlier) = conflict.alternatives.split_last()?;
    let is_nullable = |&index: &usize| sets.is_nullable(&nonterminal.alternatives[index].items);
    if nonterminal.copy_of.is_some() || earlier.iter().any(is_nullable) {
        return None;
    }
    let open = lookahead.unsettled_parts(conflict, 1).ok()?;
    Some(
        open.iter()
            .fold(conflict.tokens.clone(), |left, (part, _)| {
                left.without(&part.tokens)
            }),
    )
}

fn fork(conflict: &Conflict, verdict: &Verdict, token: TokenId, is_ordered: bool) -> Pick {
    let strings = match verdict {
        Verdict::Settled(strings) if !is_ordered => &strings[..],
        _ => &[],
    };
    let own = &strings[strings.partition_point(|(tokens, _)| tokens[0] < token)..];
    let own = own.iter().take_while(|(tokens, _)| tokens[0] == token);
    let further = own.map(|(tokens, index)| (tokens[1..].to_vec(), *index));
    Pick::Fork {
        alternatives: conflict.alternatives.clone(),
        further: further.collect(),
        is_ordered,
    }
}
