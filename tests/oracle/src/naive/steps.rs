//! What the naive parser does between tokens: it tests guards, sets flags and keeps names.

use std::collections::BTreeSet;

use super::{Front, Naive, Next, Then, probe};
use crate::guards::{Guard, Look};
use crate::model::{Expr, Wrapper};
use crate::reading::Upcoming;
use crate::tokens::{Token, is_name};
use crate::tree::Forest;

impl Naive<'_> {
    pub(super) fn guard(&self, guard: &Guard, next: &Next, then: Then<'_>) {
        let mut next = next.clone();
        let holds = match (guard, &mut next.front) {
            (Guard::Flag(value), _) => next.flags.is_none_or(|it| value.applied_to(it) == it),
            // One `@first` pays no heed to another.
            _ if next.flags.is_none() && guard.has_first() => true,
            (_, Front::Probe(_, passed)) => {
                passed.push(guard.clone());
                true
            }
            (_, Front::Token(it)) => guard.holds(it, &self.lexer, &|look| self.kinds(look)),
        };
        if holds {
            then(&next, Forest::default());
        }
    }

    pub(super) fn kinds(&self, look: &Look) -> BTreeSet<Token> {
        match look {
            Look::AnyOf(tokens) => tokens.iter().copied().collect(),
            &Look::First(rule) => probe(None, &|next| self.chain(rule, &[], next, &|_, _| {})),
        }
    }

    pub(super) fn wrapped(&self, wrapper: Wrapper, inner: &Expr, next: &Next, then: Then<'_>) {
        match wrapper {
            Wrapper::Flag(value) => {
                let with = |other: &Next, flags| Next {
                    flags,
                    front: other.front.clone(),
                };
                let inside = with(next, next.flags.map(|it| value.applied_to(it)));
                self.expr(inner, &inside, &|it, held| {
                    then(&with(it, next.flags), held)
                });
            }
            // The next token is the name. It has its kind already, and keeps it.
            Wrapper::Declare(kind) => {
                let next = self.changed(next, |it, text| it.after.names.declare(text, kind));
                self.expr(inner, &next, then);
            }
            Wrapper::Hide(kind) => {
                let next = self.changed(next, |it, text| it.after.names.hide(text, kind));
                self.expr(inner, &next, then);
            }
            Wrapper::Scope => {
                let outside = match &next.front {
                    Front::Token(upcoming) => upcoming.after.names.clone(),
                    Front::Probe(..) => return self.expr(inner, next, then),
                };
                let leave = |it: &mut Upcoming, text: &str| {
                    it.after.names = outside.clone();
                    if is_name(it.lexeme.token) {
                        it.lexeme.token = outside.kind_of(text);
                    }
                };
                self.expr(inner, next, &|it, held| {
                    then(&self.changed(it, leave), held)
                });
            }
        }
    }

    /// `next` after a `change` to its token, whose text that gets too.
    fn changed(&self, next: &Next, change: impl Fn(&mut Upcoming, &str)) -> Next {
        let Front::Token(upcoming) = &next.front else {
            return next.clone();
        };
        let mut changed = Upcoming::clone(upcoming);
        change(&mut changed, self.lexer.text(&upcoming.lexeme));
        Next::token(changed, next.flags)
    }
}
