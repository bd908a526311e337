//! Writes guards as tests, and finds those that stand between an alternative and its first token.

use llgen_analysis::Analysed;
use llgen_analysis::bnf::{Guard, GuardId, Item, Origin, Step, Term};
use llgen_model::grammar::TokenId;
use llgen_model::id::Id;
use proc_macro2::TokenStream;
use quote::quote;

use super::patterns::Patterns;
use crate::rust::{Test, number};

pub struct Guards<'a> {
    pub analysed: &'a Analysed,
    pub patterns: &'a Patterns<'a>,
    /// What remains after the code at hand.
    pub rest: TokenStream,
}

impl<'a> Guards<'a> {
    /// The condition that `guard` holds, or that it does not if it is not `wanted`.
    pub fn condition(&self, guard: GuardId, wanted: bool) -> TokenStream {
        let (bnf, rest) = (&self.analysed.bnf, &self.rest);
        let is_soft = |token| bnf.soft_keywords.contains_key(&token);
        let (test, is_negated) = match &bnf.guards[guard] {
            Guard::NewLine => (Test::Holds(quote!(p.is_on_new_line())), false),
            Guard::SameLine => (Test::Holds(quote!(p.is_on_new_line())), true),
            Guard::Flags { on, off } => {
                let (on, off) = (number(on.0), number(off.0));
                (Test::Holds(quote!(#rest.has_flags(#on, #off))), false)
            }
            Guard::Ahead {
                is_negated,
                strings,
            } => match &strings[..] {
                [only] if only.len() == 1 && !only[0].iter().any(is_soft) => {
                    let pattern = self.patterns.of_lone_set(only[0].clone());
                    (pattern.test(quote!(p.kind())), *is_negated)
                }
                _ => {
                    let guard = number(guard.index());
                    (Test::Holds(quote!(p.holds(#guard, #rest))), false)
                }
            },
        };
        match is_negated == wanted {
            true => test.negated(),
            false => quote!(#test),
        }
    }

    /// The guards that all hold just where `items` take `token` first. `None` if it is not so simple.
    pub fn before(&self, mut items: &'a [Item], token: TokenId) -> Option<Vec<GuardId>> {
        let Analysed { bnf, sets, .. } = self.analysed;
        let (mut guards, mut has_set_flags) = (Vec::new(), false);
        loop {
            let id = match items.split_off_first()?.term {
                Term::Token(own) => return (own == token).then_some(guards),
                Term::Nonterminal(id) => id,
            };
            match bnf.nonterminals[id].origin {
                Origin::Step(Step::Guard(guard)) => {
                    if has_set_flags && matches!(bnf.guards[guard], Guard::Flags { .. }) {
                        return None;
                    }
                    guards.push(guard);
                }
                Origin::Step(Step::SetFlags { .. }) => has_set_flags = true,
                Origin::Step(Step::EndScope) => return None,
                Origin::Step(_) => {}
                _ if !sets.guarded[id] && sets.first[id].contains(token) => return Some(guards),
                _ if !sets.guarded[id] && sets.nullable[id] => {}
                _ if sets.nullable[id] => return None,
                _ => {
                    let all = bnf.nonterminals[id].alternatives.iter();
                    let takers = all.filter(|it| sets.first_of(&it.items).contains(token));
                    let [only] = Vec::from_iter(takers)[..] else {
                        return None;
                    };
                    items = &only.items;
                }
            }
        }
    }
}
