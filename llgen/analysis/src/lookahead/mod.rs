//! Strong LL(k): which strings of tokens can follow a choice.
//!
//! No FIRST_k or FOLLOW_k set is built in advance. A [`Cursor`] holds every place in the grammar
//! that some tokens can lead to, and moves on by one token at a time. When a place runs off the end
//! of its outermost nonterminal, it goes on after every use of that nonterminal, which is what makes
//! the analysis *strong*. Only strings that two alternatives share are followed further.

mod whole_sets;

use std::collections::{BTreeMap, BTreeSet};

use super::conflicts::Conflict;
use super::follow::{self, Use};
use super::sets::Sets;
use crate::bnf::{Bnf, NonterminalId, Term};
use llgen_model::grammar::TokenId;
use llgen_model::id::IdVec;
use llgen_model::limits;

/// A string of tokens. It is shorter than asked only if it reaches an end.
pub type Tokens = Vec<TokenId>;

/// The work has passed `limits::LOOKAHEAD_WORK`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TooMuchWork;

/// How the next tokens bear on a conflict.
pub enum Verdict {
    /// Each of these strings, in order, predicts one alternative.
    Settled(Vec<(Tokens, usize)>),
    /// This string still predicts several.
    Shared(Tokens),
}

/// The position before one item of one alternative.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Dot {
    nonterminal: NonterminalId,
    alternative: usize,
    item: usize,
}

/// A dot, and where to go on from the end of its alternative.
type Place = (Dot, Return);

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Return {
    /// After any use of the nonterminal.
    Anywhere,
    /// Nowhere: the string ends.
    Nowhere,
    /// To the place with this index.
    To(usize),
}

type Cursor = BTreeSet<Place>;

/// Where a cursor goes on each token, and whether its string can end where it is.
#[derive(Default)]
struct Moves {
    on: BTreeMap<TokenId, Cursor>,
    can_stop: bool,
}

/// Answers questions about one grammar, within one budget. Left recursion is allowed.
pub struct Lookahead<'a> {
    bnf: &'a Bnf,
    /// The dot after each use of a nonterminal in a reachable rule.
    uses: IdVec<NonterminalId, Vec<Dot>>,
    /// For each call made, where it can return to.
    callers: Vec<Vec<Place>>,
    /// Starts at `limits::LOOKAHEAD_WORK`. A caller in a hurry may lower it.
    pub work_left: usize,
}

impl<'a> Lookahead<'a> {
    pub fn new(bnf: &'a Bnf, sets: &Sets) -> Self {
        let after = |used: &Use| Dot {
            nonterminal: used.owner,
            alternative: used.alternative,
            item: used.item + 1,
        };
        let uses = follow::uses(bnf, sets).map(|uses| uses.iter().map(after).collect());
        Self {
            bnf,
            uses,
            callers: Vec::new(),
            work_left: limits::LOOKAHEAD_WORK,
        }
    }

    /// Whether `k` tokens settle `conflict`. The strings include its first token.
    pub fn settle(&mut self, conflict: &Conflict, k: usize) -> Result<Verdict, TooMuchWork> {
        let cursor = |&index| {
            (
                index,
                Self::start(conflict.nonterminal, index, Return::Anywhere),
            )
        };
        let mut pending = vec![(
            Tokens::new(),
            conflict.alternatives.iter().map(cursor).collect(),
        )];
        let mut settled = Vec::new();
        while let Some((tokens, rivals)) = pending.pop() {
            let rivals: Vec<(usize, Cursor)> = rivals;
            if let [(winner, _)] = rivals[..] {
                settled.push((tokens, winner));
                continue;
            }
            if tokens.len() == k || tokens.last() == Some(&TokenId::END) {
                return Ok(Verdict::Shared(tokens));
            }
            let mut next = BTreeMap::<TokenId, Vec<_>>::new();
            for (index, cursor) in rivals {
                for (token, cursor) in self.moves(cursor)?.on {
                    next.entry(token).or_default().push((index, cursor));
                }
            }
            next.retain(|&token, _| !tokens.is_empty() || conflict.tokens.contains(token));
            let longer = |(token, rivals)| ([&tokens[..], &[token]].concat(), rivals);
            pending.extend(next.into_iter().rev().map(longer));
        }
        Ok(Verdict::Settled(settled))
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

    fn start(nonterminal: NonterminalId, alternative: usize, then: Return) -> Cursor {
        let item = 0;
        Cursor::from([(
            Dot {
                nonterminal,
                alternative,
                item,
            },
            then,
        )])
    }

    /// Expands every place up to its next token. A nonterminal is entered once however many places
    /// call it, as in Earley's algorithm.
    fn moves(&mut self, cursor: Cursor) -> Result<Moves, TooMuchWork> {
        let mut moves = Moves::default();
        let mut entered = BTreeMap::<NonterminalId, usize>::new();
        let mut returned = BTreeSet::<usize>::new();
        let mut seen = Cursor::new();
        let mut pending = Vec::from_iter(cursor);
        while let Some(place @ (dot, then)) = pending.pop() {
            self.work_left = self.work_left.checked_sub(1).ok_or(TooMuchWork)?;
            if !seen.insert(place) {
                continue;
            }
            let owner = &self.bnf.nonterminals[dot.nonterminal];
            let after = (
                Dot {
                    item: dot.item + 1,
                    ..dot
                },
                then,
            );
            let next = owner.alternatives[dot.alternative].items.get(dot.item);
            match (next.map(|item| item.term), then) {
                (Some(Term::Token(token)), _) => {
                    moves.on.entry(token).or_default().insert(after);
                }
                (Some(Term::Nonterminal(inner)), _) => {
                    let call = *entered.entry(inner).or_insert_with(|| {
                        let then = Return::To(self.callers.len());
                        let alternatives = 0..self.bnf.nonterminals[inner].alternatives.len();
                        pending
                            .extend(alternatives.flat_map(|index| Self::start(inner, index, then)));
                        self.callers.push(Vec::new());
                        self.callers.len() - 1
                    });
                    self.callers[call].push(after);
                    pending.extend(returned.contains(&call).then_some(after));
                }
                (None, Return::To(call)) => {
                    if returned.insert(call) {
                        pending.extend(&self.callers[call]);
                    }
                }
                (None, Return::Nowhere) => moves.can_stop = true,
                (None, Return::Anywhere) => {
                    pending.extend(self.uses[dot.nonterminal].iter().map(|&dot| (dot, then)));
                    if self.bnf.roots.contains(&dot.nonterminal) {
                        moves.on.entry(TokenId::END).or_default();
                    }
                }
            }
        }
        Ok(moves)
    }
}
