//! Which symbols a label on a group or a loop names.

use super::expr::{Expr, ExprKind, Repeat, Separator, Symbol};
use super::model::Grammar;
use crate::span::Name;

impl Grammar {
    /// `expr` with each label moved onto the symbols that it names.
    ///
    /// A label names every symbol under it but those with a label of their own, separators, and
    /// literals that only punctuate a sequence: `else:('else' block)?` names the block.
    pub fn labels_on_symbols(&self, expr: &Expr) -> Expr {
        self.push_label(expr, None)
    }

    fn push_label(&self, expr: &Expr, label: Option<&Name>) -> Expr {
        let kind = match &expr.kind {
            ExprKind::Labelled(own, inner) => return self.push_label(inner, Some(own)),
            ExprKind::Symbol(_) => match label {
                Some(label) => ExprKind::Labelled(label.clone(), Box::new(expr.clone())),
                None => expr.kind.clone(),
            },
            ExprKind::Sequence(items) => {
                let all_literal = self.is_all_literal(expr);
                let push = |item| {
                    let named = |_: &&Name| all_literal || !self.is_all_literal(item);
                    self.push_label(item, label.filter(named))
                };
                ExprKind::Sequence(items.iter().map(push).collect())
            }
            ExprKind::Choice(items) => {
                let push = |item| self.push_label(item, label);
                ExprKind::Choice(items.iter().map(push).collect())
            }
            ExprKind::Repeat(repeat) => ExprKind::Repeat(Box::new(Repeat {
                item: self.push_label(&repeat.item, label),
                separator: repeat.separator.as_ref().map(|separator| Separator {
                    expr: self.push_label(&separator.expr, None),
                    trailing: separator.trailing,
                }),
                ..**repeat
            })),
        };
        Expr { kind, ..*expr }
    }

    fn is_all_literal(&self, expr: &Expr) -> bool {
        expr.symbols().iter().all(|&(symbol, _)| {
            matches!(symbol, Symbol::Token(token) if self.tokens[token].literal.is_some())
        })
    }
}
