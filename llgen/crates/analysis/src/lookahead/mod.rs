//! Strong LL(k): which strings of tokens can follow a choice.
//!
//! No FIRST_k or FOLLOW_k set is built in advance. A cursor holds every place in the grammar that
//! some tokens can lead to, and moves on by one token at a time. When a place runs off the end of
//! its outermost nonterminal, it goes on after every use of that nonterminal, which is what makes
//! the analysis *strong*. Only strings that two alternatives share are followed further.
//!
//! A place also knows its flags and the guards that it has passed. Two alternatives share a string
//! only under one combination of flags, and only if one input can satisfy the guards of both.

mod assumptions;
mod guards;
mod walk;
mod whole_sets;

use std::collections::{BTreeMap, BTreeSet};

use self::assumptions::Assumed;
pub use self::walk::TooMuchWork;
use self::walk::{Cursor, Place, Return, Walk};
use super::sets::Sets;
use crate::bnf::{Bnf, FlagSet, NonterminalId};
use crate::combinations::Combinations;
use crate::token_set::TokenSet;
use llgen_model::grammar::{FlagValues, TokenId};
use llgen_model::limits;

/// The most combinations of flags that each add a whole `limits::LOOKAHEAD_WORK` to the budget.
const FUNDED_COMBINATIONS: usize = 8;

/// A string of tokens. It is shorter than asked only if it reaches an end.
pub type Tokens = Vec<TokenId>;

/// Alternatives of one nonterminal that the same tokens predict.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Conflict {
    pub nonterminal: NonterminalId,
    /// Two or more indices, in order.
    pub alternatives: Vec<usize>,
    /// The tokens that predict exactly these.
    pub tokens: TokenSet,
    /// The flags that it takes for the conflict to arise.
    pub flags: FlagValues,
}

/// How the next tokens bear on a conflict.
pub enum Verdict {
    /// Each of these strings predicts one alternative. If guards are ignored, they are in order.
    Settled(Vec<(Tokens, usize)>),
    /// This string still predicts several.
    Shared(Tokens),
}

/// A string that predicts several alternatives.
struct Shared {
    tokens: Tokens,
    alternatives: BTreeSet<usize>,
}

/// One place that a token leads to, for one of the alternatives in a conflict.
struct Advance {
    token: TokenId,
    alternative: usize,
    place: Place,
}

/// Answers questions about one grammar, within one budget. Left recursion is allowed.
pub struct Lookahead<'a> {
    walk: Walk<'a>,
    /// Starts at `limits::LOOKAHEAD_WORK`, or more with flags. A caller in a hurry may lower it.
    pub work_left: usize,
}

impl<'a> Lookahead<'a> {
    /// It heeds guards and flags, unless the flags pass their limit.
    pub fn new(bnf: &'a Bnf, sets: &'a Sets) -> Self {
        let walk = Walk::new(bnf, sets, Combinations::new(bnf).ok());
        let most = walk.combinations.of.iter().map(BTreeMap::len).max();
        let work_left = limits::LOOKAHEAD_WORK * most.unwrap_or(1).clamp(1, FUNDED_COMBINATIONS);
        Self { walk, work_left }
    }

    /// What it settles, the tokens settle alone.
    pub fn ignoring_guards(bnf: &'a Bnf, sets: &'a Sets) -> Self {
        Self {
            walk: Walk::new(bnf, sets, None),
            work_left: limits::LOOKAHEAD_WORK,
        }
    }

    /// Whether `k` tokens settle `conflict`. The strings include its first token.
    pub fn settle(&mut self, conflict: &Conflict, k: usize) -> Result<Verdict, TooMuchWork> {
        let mut settled = Vec::new();
        for flags in self.walk.flags_of(conflict.nonterminal) {
            let advances = self.first_advances(conflict, flags)?;
            if let Some(shared) = self.first_shared(&[], &advances, k, &mut settled)? {
                return Ok(Verdict::Shared(shared.tokens));
            }
        }
        Ok(Verdict::Settled(settled))
    }

    /// The parts of `conflict` that `k` tokens, guards and flags leave, each with a string that
    /// shows it.
    pub fn unsettled_parts(
        &mut self,
        conflict: &Conflict,
        k: usize,
    ) -> Result<Vec<(Conflict, Tokens)>, TooMuchWork> {
        let id = conflict.nonterminal;
        let mut by_token = BTreeMap::<TokenId, (Shared, Vec<FlagSet>)>::new();
        for flags in self.walk.flags_of(id) {
            let advances = self.first_advances(conflict, flags)?;
            for own in advances.chunk_by(|a, b| a.token == b.token) {
                let Some(shared) = self.first_shared(&[], own, k, &mut Vec::new())? else {
                    continue;
                };
                // The rivals of one combination are reported, since those of two may never meet.
                let alternatives = shared.alternatives.clone();
                let (first, all) = by_token.entry(own[0].token).or_insert((shared, Vec::new()));
                all.extend(first.alternatives.is_subset(&alternatives).then_some(flags));
            }
        }
        let mut parts = BTreeMap::<_, (TokenSet, Tokens, Vec<FlagSet>)>::new();
        for (token, (shared, flags)) in by_token {
            let blank = (TokenSet::default(), shared.tokens, Vec::new());
            let (tokens, _, all) = parts.entry(shared.alternatives).or_insert(blank);
            tokens.insert(token);
            all.extend(flags);
        }
        let parts = parts.into_iter().map(|(rivals, (tokens, string, flags))| {
            let part = Conflict {
                nonterminal: id,
                alternatives: Vec::from_iter(rivals),
                tokens,
                flags: self.walk.combinations.distinguishing(id, &flags),
            };
            (part, string)
        });
        Ok(parts.collect())
    }

    /// The least k up to `limits::LOOKAHEAD` that settles all of `conflicts`.
    pub fn least_k(&mut self, conflicts: &[Conflict]) -> Result<Option<usize>, TooMuchWork> {
        let mut least = 1;
        for conflict in conflicts {
            match self.settle(conflict, limits::LOOKAHEAD)? {
                Verdict::Shared(_) => return Ok(None),
                Verdict::Settled(strings) => {
                    least = strings
                        .iter()
                        .map(|(tokens, _)| tokens.len())
                        .fold(least, usize::max);
                }
            }
        }
        Ok(Some(least))
    }

    fn first_advances(
        &mut self,
        conflict: &Conflict,
        flags: FlagSet,
    ) -> Result<Vec<Advance>, TooMuchWork> {
        let start = |&index| {
            let place = Place::start(conflict.nonterminal, index, flags, Return::Anywhere);
            (index, vec![place])
        };
        let rivals = conflict.alternatives.iter().map(start);
        self.advances(&[], rivals, Some(&conflict.tokens))
    }

    /// Follows the `advances` that come after the tokens `before`, up to the first string that `k`
    /// tokens leave with several alternatives. The strings on the way are added to `settled`.
    fn first_shared(
        &mut self,
        before: &[TokenId],
        advances: &[Advance],
        k: usize,
        settled: &mut Vec<(Tokens, usize)>,
    ) -> Result<Option<Shared>, TooMuchWork> {
        for advances in advances.chunk_by(|a, b| a.token == b.token) {
            let first = &advances[0];
            let tokens = [before, &[first.token]].concat();
            let alternatives = self.rivals(&tokens, advances)?;
            if alternatives.is_empty() {
                settled.push((tokens, first.alternative));
                continue;
            }
            if tokens.len() == k || first.token == TokenId::END {
                return Ok(Some(Shared {
                    tokens,
                    alternatives,
                }));
            }
            let rivals = advances.chunk_by(|a, b| a.alternative == b.alternative);
            let cursors = rivals.map(|own| {
                let cursor = own.iter().map(|advance| advance.place).collect();
                (own[0].alternative, cursor)
            });
            let next = self.advances(&tokens, cursors, None)?;
            if let Some(shared) = self.first_shared(&tokens, &next, k, settled)? {
                return Ok(Some(shared));
            }
        }
        Ok(None)
    }

    /// The alternatives that can take some input which begins with `tokens` while another can too.
    fn rivals(
        &mut self,
        tokens: &[TokenId],
        advances: &[Advance],
    ) -> Result<BTreeSet<usize>, TooMuchWork> {
        let mut ways = BTreeMap::<Assumed, BTreeSet<usize>>::new();
        for advance in advances {
            let alternatives = ways.entry(advance.place.assumed).or_default();
            alternatives.insert(advance.alternative);
        }
        let mut rivals = BTreeSet::new();
        for (&one, own) in &ways {
            for (&other, others) in ways.range(one..) {
                if own.union(others).nth(1).is_some() && self.agree([one, other], tokens)? {
                    rivals.extend(own.union(others));
                }
            }
        }
        Ok(rivals)
    }

    fn agree(&mut self, both: [Assumed; 2], tokens: &[TokenId]) -> Result<bool, TooMuchWork> {
        let mut work = 0;
        let agree = self.walk.assumptions.agree(both, tokens, &mut work);
        self.work_left = self.work_left.checked_sub(work).ok_or(TooMuchWork)?;
        Ok(agree)
    }

    /// The moves of each rival's cursor after the tokens `before`, as far as its guards allow them.
    /// They are ordered by token, and then as the rivals are.
    fn advances(
        &mut self,
        before: &[TokenId],
        rivals: impl Iterator<Item = (usize, Cursor)>,
        wanted: Option<&TokenSet>,
    ) -> Result<Vec<Advance>, TooMuchWork> {
        let mut advances = Vec::new();
        for (alternative, cursor) in rivals {
            let moves = (self.walk).moves(cursor, before.len(), wanted, &mut self.work_left)?;
            for (token, place) in moves.on {
                if wanted.is_none_or(|it| it.contains(token))
                    && self.allows(before, token, place)?
                {
                    advances.push(Advance {
                        token,
                        alternative,
                        place,
                    });
                }
            }
        }
        advances.sort_by_key(|advance| advance.token);
        Ok(advances)
    }

    /// Whether the guards on the way to `place` can hold where `token` follows those `before`.
    fn allows(
        &mut self,
        before: &[TokenId],
        token: TokenId,
        place: Place,
    ) -> Result<bool, TooMuchWork> {
        match place.assumed {
            Assumed::NOTHING => Ok(true),
            assumed => self.agree([assumed, Assumed::NOTHING], &[before, &[token]].concat()),
        }
    }
}
