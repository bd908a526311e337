//! Turns a decision into a `match`.

use std::collections::BTreeMap;

use llgen_analysis::bnf::{GuardId, NonterminalId};
use llgen_analysis::decisions::{Decision, Pick};
use llgen_analysis::token_set::TokenSet;
use llgen_model::grammar::TokenId;
use llgen_model::id::Id;
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use super::guards::Guards;
use super::patterns::Patterns;
use super::stop;
use crate::rust::{Block, Statement, Test, number};

/// What calls for one alternative.
#[derive(Default)]
struct Call {
    /// The tokens that do so alone.
    tokens: TokenSet,
    /// Longer strings of tokens.
    strings: Vec<Vec<TokenId>>,
}

pub struct Choice<'w, 'a> {
    pub id: NonterminalId,
    pub decision: &'a Decision,
    pub patterns: &'a Patterns<'a>,
    pub guards: &'w Guards<'a>,
}

impl Choice<'_, '_> {
    /// The tokens that predict several alternatives.
    fn contested(decision: &Decision) -> TokenSet {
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

    /// The code for a token that calls for no alternative.
    fn otherwise(&self, body: &dyn Fn(usize) -> Block) -> Block {
        self.decision.default.map_or_else(|| stop().into(), body)
    }

    fn by_one_token(&self, body: &dyn Fn(usize) -> Block) -> Block {
        let (mut arms, otherwise) = (Vec::from_iter(self.settled()), self.otherwise(body));
        if arms.is_empty() {
            return otherwise;
        }
        if is_trivial(&otherwise)
            && arms.len() == 1
            && let Some((tokens, index)) = arms.pop()
        {
            let test = self.patterns.of_lone_set(tokens).test(quote!(p.kind()));
            return either(test, body(index), &otherwise);
        }
        let arms = arms
            .into_iter()
            .map(|(tokens, index)| self.patterns.of_set(tokens).arm(body(index)));
        matched(quote!(p.kind()), arms, otherwise).into()
    }

    /// For each alternative of an ordered fork, the guards under which it wins on `token`.
    fn ways(&self, alternatives: &[usize], token: TokenId) -> Option<Vec<(usize, Vec<GuardId>)>> {
        let nonterminal = &self.guards.analysed.bnf.nonterminals[self.id];
        let (&last, earlier) = alternatives.split_last()?;
        let mut ways = Vec::new();
        for &index in earlier {
            let items = &nonterminal.alternatives[index].items;
            ways.push((index, self.guards.before(items, token)?));
        }
        // An alternative without guards leaves nothing to those after it.
        ways.push((last, Vec::new()));
        ways.truncate(1 + ways.iter().position(|(_, guards)| guards.is_empty())?);
        Some(ways)
    }

    /// The arms for the tokens that plain guards settle, which it takes out of `contested`.
    fn guarded_arms(&self, contested: &mut TokenSet) -> Vec<TokenStream> {
        let mut by_ways = BTreeMap::<_, TokenSet>::new();
        for (pick, tokens) in &self.decision.picks {
            if let Pick::Fork {
                alternatives,
                is_ordered: true,
                ..
            } = pick
            {
                for token in tokens.iter() {
                    if let Some(ways) = self.ways(alternatives, token) {
                        by_ways.entry(ways).or_default().insert(token);
                    }
                }
            }
        }
        let mut arms = Vec::new();
        for (ways, tokens) in by_ways {
            *contested = contested.without(&tokens);
            let pattern = self.patterns.of_set(tokens);
            for (index, guards) in ways {
                let holds =
                    Vec::from_iter(guards.iter().map(|&it| self.guards.condition(it, true)));
                if !holds.is_empty() || Some(index) != self.decision.default {
                    arms.push(pattern.arm_if(&holds, number(index).into_token_stream()));
                }
            }
        }
        arms
    }

    /// First the index of the alternative, then its code, so that no alternative is written twice.
    fn by_runtime(&self, mut contested: TokenSet, body: &dyn Fn(usize) -> Block) -> Block {
        let id = number(self.id.index());
        let choose = quote!(p.choose(#id, depth, rest)?);
        let value = |index: usize| number(index).into_token_stream();
        let mut picks = Vec::from_iter(
            self.settled()
                .map(|(tokens, index)| self.patterns.of_set(tokens).arm(value(index))),
        );
        picks.extend(self.guarded_arms(&mut contested));
        let otherwise = match self.decision.default {
            Some(default) if contested.is_empty() => value(default),
            Some(default) => {
                picks.push(self.patterns.of_set(contested).arm(choose));
                value(default)
            }
            None if contested.is_empty() => stop(),
            None => choose,
        };
        let (chosen, index) = if picks.is_empty() {
            (Block::default(), otherwise)
        } else {
            let index = matched(quote!(p.kind()), picks, otherwise.into());
            (Block::bind(quote!(alternative), index), quote!(alternative))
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
        let last = indices.pop().map(body).unwrap_or_default();
        if let (&[only], true) = (&indices[..], is_trivial(&last)) {
            return chosen.then(either(Test::Equal(index, value(only)), body(only), &last));
        }
        let arms = indices
            .into_iter()
            .map(|index| body(index).into_arm(number(index)));
        chosen.then(matched(index, arms, last))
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
        let peeks = (1..width).map(number);
        let next = quote!((p.kind(), #(p.peek(#peeks)),*));
        matched(next, arms, self.otherwise(body)).into()
    }
}

/// A `match` with these `arms`, and then the arm `_`.
fn matched(
    scrutinee: TokenStream,
    arms: impl IntoIterator<Item = TokenStream>,
    otherwise: Block,
) -> TokenStream {
    let (arms, otherwise) = (arms.into_iter(), otherwise.into_arm(quote!(_)));
    quote!(match #scrutinee { #(#arms)* #otherwise })
}

/// Whether `code` does nothing, or only leaves a loop.
fn is_trivial(code: &Block) -> bool {
    code.is_empty() || code.is_break()
}

/// Runs `then` if `test` holds, and otherwise code that [`is_trivial`].
fn either(test: Test, then: Block, otherwise: &Block) -> Block {
    match otherwise.is_empty() {
        true => quote!(if #test { #then }).into(),
        false => Block::from(Statement::BreakUnless(test)).then(then),
    }
}
