//! The repeat that a stream goes through.

use super::expr::{Count, Expr, ExprKind, Repeat, Symbol};
use super::ids::RuleId;
use super::model::{Grammar, Role};
use crate::id::Id;

/// The whole body of the start rule, in a grammar with `stream: true`.
#[derive(Clone, Copy)]
pub struct Stream<'a> {
    /// The rule that it repeats.
    pub item: RuleId,
    pub repeat: &'a Repeat,
}

impl Grammar {
    /// `None` unless the grammar asks for a stream, and its start rule is one repeat of one rule.
    pub fn stream(&self) -> Option<Stream<'_>> {
        self.options.stream?;
        let start = self.rules.get(self.start.index())?;
        let [only] = &start.alternatives[..] else {
            return None;
        };
        match &unlabelled(&only.body).kind {
            ExprKind::Repeat(repeat)
                if only.role == Role::Plain && repeat.count != Count::Optional =>
            {
                match unlabelled(&repeat.item).kind {
                    ExprKind::Symbol(Symbol::Rule(item)) if item != self.start => {
                        Some(Stream { item, repeat })
                    }
                    _ => None,
                }
            }
            _ => None,
        }
    }
}

/// `expr` without the labels around it.
pub fn unlabelled(mut expr: &Expr) -> &Expr {
    while let ExprKind::Labelled(_, inner) = &expr.kind {
        expr = inner;
    }
    expr
}
