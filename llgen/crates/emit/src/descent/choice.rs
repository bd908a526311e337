//! Turns a decision into a `match`.

use std::collections::BTreeMap;

use llgen_analysis::bnf::NonterminalId;
use llgen_analysis::decisions::{Decision, Pick};
use llgen_analysis::token_set::TokenSet;
use llgen_model::grammar::TokenId;
use llgen_model::id::Id;

use super::patterns::Patterns;
use super::{next_kind, parser_call, stop};
use crate::rust::{Arm, Block, Expr, Operator, Pattern, Statement, atom};

/// What calls for one alternative.
#[derive(Default)]
struct Call {
    /// The tokens that do so alone.
    tokens: TokenSet,
    /// Longer strings of tokens.
    strings: Vec<Vec<TokenId>>,
}

pub struct Choice<'a> {
    pub id: NonterminalId,
    pub decision: &'a Decision,
    pub patterns: &'a Patterns<'a>,
}

impl Choice<'_> {
    /// The tokens that predict several alternatives.
    pub fn contested(decision: &Decision) -> TokenSet {
        let mut contested = TokenSet::default();
        for (pick, tokens) in &decision.picks {
            if let Pick::Fork { .. } = pick {
                contested.add_all(tokens);
            }
        }
        contested
    }

    /// Code that runs `body` of the index of the alternative that the next tokens call for. With
    /// `speculates`, the runtime chooses wherever one token does not settle it.
    pub fn code(&self, speculates: bool, body: &dyn Fn(usize) -> Block) -> Block {
        let contested = Self::contested(self.decision);
        if contested.is_empty() {
            self.by_one_token(body)
        } else if speculates {
            self.by_runtime(contested, body)
        } else {
            self.by_lookahead(contested, body)
        }
    }

    /// The alternatives that one token settles, but for the default.
    fn settled(&self) -> impl Iterator<Item = (TokenSet, usize)> {
        self.decision
            .picks
            .iter()
            .filter_map(|(pick, tokens)| match *pick {
                Pick::One(index) if Some(index) != self.decision.default => {
                    Some((tokens.clone(), index))
                }
                _ => None,
            })
    }

    fn otherwise(&self, body: &dyn Fn(usize) -> Block) -> Arm {
        Arm::otherwise(self.decision.default.map_or_else(|| stop().into(), body))
    }

    fn by_one_token(&self, body: &dyn Fn(usize) -> Block) -> Block {
        let (mut arms, otherwise) = (Vec::from_iter(self.settled()), self.otherwise(body));
        if arms.is_empty() {
            return otherwise.body;
        }
        if is_trivial(&otherwise.body)
            && arms.len() == 1
            && let Some((tokens, index)) = arms.pop()
        {
            let test = self.patterns.of_lone_set(tokens).test(next_kind());
            return either(test, body(index), otherwise.body);
        }
        let arms = arms
            .into_iter()
            .map(|(tokens, index)| self.patterns.of_set(tokens).arm(body(index)));
        next_kind()
            .matched(arms.chain([otherwise]).collect())
            .into()
    }

    /// First the index of the alternative, then its code, so that no alternative is written twice.
    fn by_runtime(&self, contested: TokenSet, body: &dyn Fn(usize) -> Block) -> Block {
        let choose = parser_call("choose", vec![atom(self.id.index())]).tried();
        let mut picks = Vec::from_iter(
            self.settled()
                .map(|(tokens, index)| self.patterns.of_set(tokens).arm(atom(index))),
        );
        if self.decision.default.is_some() {
            picks.push(self.patterns.of_set(contested).arm(choose));
            picks.push(self.otherwise(&|index| atom(index).into()));
        } else {
            picks.push(Arm::otherwise(choose));
        }
        let index = match &mut picks[..] {
            [only] => std::mem::take(&mut only.body).into_expr(),
            _ => next_kind().matched(picks),
        };

        let mut indices = Vec::from_iter(self.decision.default);
        for pick in self.decision.picks.keys() {
            match pick {
                Pick::One(index) => indices.push(*index),
                Pick::Fork { alternatives, .. } => indices.extend(alternatives),
            }
        }
        indices.sort();
        indices.dedup();
        let (chosen, index) = match index {
            Expr::Match { .. } => (
                Statement::bind("alternative", index).into(),
                atom("alternative"),
            ),
            _ => (Block::default(), index),
        };
        let last = indices.pop().map(body).unwrap_or_default();
        if let ([only], true) = (&indices[..], is_trivial(&last)) {
            let test = index.binary(Operator::Equal, atom(only));
            return chosen.then(either(test, body(*only), last));
        }
        let arms = indices
            .into_iter()
            .map(|index| Arm::new(Pattern::one(index.to_string()), body(index)));
        chosen.then(index.matched(arms.chain([Arm::otherwise(last)]).collect()))
    }

    fn by_lookahead(&self, contested: TokenSet, body: &dyn Fn(usize) -> Block) -> Block {
        let mut calls = BTreeMap::<usize, Call>::new();
        for (pick, tokens) in &self.decision.picks {
            match pick {
                Pick::One(index) => calls.entry(*index).or_default().tokens = tokens.clone(),
                Pick::Fork { further, .. } => {
                    for (rest, index) in further {
                        let strings = tokens.iter().map(|token| [&[token], &rest[..]].concat());
                        calls.entry(*index).or_default().strings.extend(strings);
                    }
                }
            }
        }
        let width = calls
            .values()
            .flat_map(|call| &call.strings)
            .map(Vec::len)
            .fold(2, usize::max);
        let pattern = |Call {
                           tokens,
                           mut strings,
                       }| {
            strings.extend(tokens.iter().map(|token| vec![token]));
            strings.sort();
            self.patterns.of_strings(width, &strings)
        };
        let mut arms = Vec::from_iter(
            calls
                .into_iter()
                .map(|(index, call)| pattern(call).arm(body(index))),
        );
        if self.decision.default.is_some() {
            arms.push(
                pattern(Call {
                    tokens: contested,
                    strings: Vec::new(),
                })
                .arm(stop()),
            );
        }
        arms.push(self.otherwise(body));
        let peeks = (1..width).map(|at| parser_call("peek", vec![atom(at)]));
        Expr::Tuple(std::iter::once(next_kind()).chain(peeks).collect())
            .matched(arms)
            .into()
    }
}

/// Whether `code` does nothing, or only leaves a loop.
fn is_trivial(code: &Block) -> bool {
    code.is_empty() || *code == Expr::Break(None).into()
}

/// Runs `then` if `test` holds, and otherwise code that [`is_trivial`].
fn either(test: Expr, then: Block, otherwise: Block) -> Block {
    match otherwise.is_empty() {
        true => test.guarding(then).into(),
        false => Block::from(test.negated().guarding(otherwise)).then(then),
    }
}
