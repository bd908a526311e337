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

type Cursor = Vec<Place>;

/// Where a cursor goes on each token, and whether its string can end where it is.
#[derive(Default)]
struct Moves {
    /// In no order. A list, as thousands of tokens may come next and few of them are followed.
    on: Vec<(TokenId, Place)>,
    can_stop: bool,
}

/// One place that a token leads to, for one of the alternatives in a conflict.
struct Step {
    token: TokenId,
    alternative: usize,
    place: Place,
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
        let start = |&index| {
            let place = Self::start(conflict.nonterminal, index, Return::Anywhere);
            (index, vec![place])
        };
        let mut steps = self.steps(conflict.alternatives.iter().map(start))?;
        steps.retain(|step| conflict.tokens.contains(step.token));
        let mut settled = Vec::new();
        Ok(match self.first_shared(&[], &steps, k, &mut settled)? {
            Some(tokens) => Verdict::Shared(tokens),
            None => Verdict::Settled(settled),
        })
    }

    /// Follows the `steps` that come after the tokens `before`, up to the first string that `k`
    /// tokens leave with several alternatives. The strings on the way are added to `settled`.
    fn first_shared(
        &mut self,
        before: &[TokenId],
        steps: &[Step],
        k: usize,
        settled: &mut Vec<(Tokens, usize)>,
    ) -> Result<Option<Tokens>, TooMuchWork> {
        for steps in steps.chunk_by(|a, b| a.token == b.token) {
            let first = &steps[0];
            let tokens = [before, &[first.token]].concat();
            if steps.iter().all(|it| it.alternative == first.alternative) {
                settled.push((tokens, first.alternative));
                continue;
            }
            if tokens.len() == k || first.token == TokenId::END {
                return Ok(Some(tokens));
            }
            let rivals = steps.chunk_by(|a, b| a.alternative == b.alternative);
            let next = self.steps(rivals.map(|own| {
                let cursor = own.iter().map(|step| step.place).collect();
                (own[0].alternative, cursor)
            }))?;
            if let Some(shared) = self.first_shared(&tokens, &next, k, settled)? {
                return Ok(Some(shared));
            }
        }
        Ok(None)
    }

    /// The moves of each rival's cursor, ordered by token and then as the rivals are.
    fn steps(
        &mut self,
        rivals: impl Iterator<Item = (usize, Cursor)>,
    ) -> Result<Vec<Step>, TooMuchWork> {
        let mut steps = Vec::new();
        for (alternative, cursor) in rivals {
            let moves = self.moves(cursor)?.on.into_iter();
            steps.extend(moves.map(|(token, place)| Step {
                token,
                alternative,
                place,
            }));
        }
        steps.sort_by_key(|step| step.token);
        Ok(steps)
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

    fn start(nonterminal: NonterminalId, alternative: usize, then: Return) -> Place {
        let dot = Dot {
            nonterminal,
            alternative,
            item: 0,
        };
        (dot, then)
    }

    /// Expands every place up to its next token. A nonterminal is entered once however many places
    /// call it, as in Earley's algorithm.
    fn moves(&mut self, cursor: Cursor) -> Result<Moves, TooMuchWork> {
        let mut moves = Moves::default();
        let mut entered = BTreeMap::<NonterminalId, usize>::new();
        let mut returned = BTreeSet::<usize>::new();
        let mut seen = BTreeSet::new();
        let mut pending = cursor;
        while let Some(place @ (dot, then)) = pending.pop() {
            self.work_left = self.work_left.checked_sub(1).ok_or(TooMuchWork)?;
            // The start of an alternative is reached only once, when its nonterminal is entered.
            if dot.item > 0 && !seen.insert(place) {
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
                (Some(Term::Token(token)), _) => moves.on.push((token, after)),
                (Some(Term::Nonterminal(inner)), _) => {
                    let call = *entered.entry(inner).or_insert_with(|| {
                        let then = Return::To(self.callers.len());
                        let alternatives = 0..self.bnf.nonterminals[inner].alternatives.len();
                        pending.extend(alternatives.map(|index| Self::start(inner, index, then)));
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
                        moves.on.push((TokenId::END, place));
                    }
                }
            }
        }
        Ok(moves)
    }
}
