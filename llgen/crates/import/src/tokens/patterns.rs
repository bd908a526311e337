//! The lexer rules as regexes, with what is known of each.

use llgen_model::id::IdVec;

use super::facts::Facts;
use crate::expr::{Count, Expr, Mark};
use crate::output::{Pattern, PatternId, Piece};

/// The most steps spent on taking the empty match out of one token.
const NON_EMPTY_STEPS: usize = 2_000;

pub struct Patterns {
    pub all: IdVec<PatternId, Pattern>,
    pub facts: IdVec<PatternId, Facts>,
}

impl Patterns {
    pub fn is_nullable(&self, expr: &Expr<Piece>) -> bool {
        expr.can_match(&|piece| match *piece {
            Piece::Pattern(id) => self.facts[id].is_nullable,
            Piece::End | Piece::Unless(_) => true,
            Piece::Text(_) | Piece::AnyCase(_) | Piece::Set(_) => false,
        })
    }

    /// What `expr` matches, less the empty text. `None` if that is too long to write.
    pub fn non_empty(&self, expr: &Expr<Piece>) -> Option<Expr<Piece>> {
        self.non_empty_within(expr, &mut { NON_EMPTY_STEPS })
    }

    fn non_empty_within(&self, expr: &Expr<Piece>, steps: &mut usize) -> Option<Expr<Piece>> {
        *steps = steps.checked_sub(1)?;
        if !self.is_nullable(expr) {
            return Some(expr.clone());
        }
        let mut parts = Vec::new();
        match expr {
            Expr::Leaf(Piece::Pattern(id)) => {
                parts.push(self.non_empty_within(&self.all[*id].regex, steps)?);
            }
            Expr::Leaf(_) => {}
            Expr::Labelled(_, inner) => parts.push(self.non_empty_within(inner, steps)?),
            Expr::Repeat(item, mark) => {
                let item = self.non_empty_within(item, steps)?;
                let count = Count::OneOrMore;
                parts.push(match mark.count {
                    Count::Optional => item,
                    _ => item.repeat(Mark { count, ..*mark }),
                });
            }
            Expr::Choice(items) => {
                for item in items {
                    parts.push(self.non_empty_within(item, steps)?);
                }
            }
            // Every item can be empty, so any of them can be the first that is not.
            Expr::Sequence(items) => {
                for (index, item) in items.iter().enumerate() {
                    *steps = steps.checked_sub(items.len() - index)?;
                    let first = self.non_empty_within(item, steps)?;
                    let rest = items[index + 1..].iter().cloned();
                    parts.push(Expr::sequence([first].into_iter().chain(rest)));
                }
            }
        }
        Some(Expr::choice(parts))
    }
}
