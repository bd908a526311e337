//! Which symbols a label on a group or a loop names.

use std::collections::BTreeMap;

use super::expr::{Expr, ExprKind, Repeat, Separator, Symbol, Wrapper};
use super::ids::ExprId;
use super::model::{Grammar, Production};
use super::token::TokenId;
use crate::span::Name;

impl Grammar {
    /// The body of a production, with each label moved onto the symbols that it names.
    ///
    /// A label names every symbol under it but those with a label of their own, separators, `$`,
    /// and literals that only punctuate a sequence: `else:('else' block)?` names the block.
    pub fn labels_on_symbols(&self, body: &Expr) -> Expr {
        self.push_label(body, None)
    }

    /// Each symbol in the body of a production, with the label that names it.
    pub fn labelled_symbols(&self, body: &Expr) -> Vec<LabelledSymbol> {
        let mut found = Vec::new();
        collect_symbols(&self.labels_on_symbols(body), None, &mut found);
        found
    }

    /// [`Self::labels_on_symbols`] for an alternative as it is written. Where a group has
    /// variants, each symbol gets the label that it has in the productions written out.
    pub fn labels_on_alternative(&self, alternative: &Production) -> Expr {
        if !alternative.body.has_variants() {
            return self.labels_on_symbols(&alternative.body);
        }
        let labels = (alternative.written_out().iter())
            .flat_map(|production| self.labelled_symbols(&production.body))
            .filter_map(|used| Some((used.expr, used.label?)))
            .collect();
        with_labels(&alternative.body, &labels)
    }

    fn push_label(&self, expr: &Expr, label: Option<&Name>) -> Expr {
        match &expr.kind {
            ExprKind::Labelled(own, inner) => self.push_label(inner, Some(own)),
            ExprKind::Symbol(Symbol::Token(TokenId::END)) | ExprKind::Guard(_) => expr.clone(),
            ExprKind::Symbol(_) => labelled(expr, label),
            ExprKind::Sequence(_) => {
                let all_literal = self.is_all_literal(expr);
                expr.map_children(&mut |item| {
                    let is_named = all_literal || !self.is_all_literal(item);
                    self.push_label(item, label.filter(|_| is_named))
                })
            }
            ExprKind::Choice(_) | ExprKind::Variant(..) | ExprKind::Wrapped(..) => {
                expr.map_children(&mut |item| self.push_label(item, label))
            }
            ExprKind::Repeat(repeat) => expr.with_kind(ExprKind::Repeat(Box::new(Repeat {
                item: self.push_label(&repeat.item, label),
                separator: repeat.separator.as_ref().map(|separator| Separator {
                    expr: self.push_label(&separator.expr, None),
                    trailing: separator.trailing,
                }),
                ..**repeat
            }))),
        }
    }

    fn is_all_literal(&self, expr: &Expr) -> bool {
        match expr.kind {
            ExprKind::Symbol(Symbol::Token(token)) => {
                token == TokenId::END || self.tokens[token].literal.is_some()
            }
            ExprKind::Symbol(Symbol::Rule(_)) | ExprKind::Wrapped(Wrapper::Except(_), _) => false,
            _ => (expr.children().into_iter()).all(|part| self.is_all_literal(part)),
        }
    }
}

/// One occurrence of a symbol in a production.
#[derive(Clone, Debug)]
pub struct LabelledSymbol {
    pub symbol: Symbol,
    pub label: Option<Name>,
    pub expr: ExprId,
}

fn collect_symbols(expr: &Expr, label: Option<&Name>, found: &mut Vec<LabelledSymbol>) {
    match &expr.kind {
        &ExprKind::Symbol(symbol) => found.push(LabelledSymbol {
            symbol,
            label: label.cloned(),
            expr: expr.id,
        }),
        ExprKind::Labelled(label, symbol) => collect_symbols(symbol, Some(label), found),
        _ => {
            for child in expr.children() {
                collect_symbols(child, None, found);
            }
        }
    }
}

fn labelled(symbol: &Expr, label: Option<&Name>) -> Expr {
    match label {
        Some(label) => {
            symbol.with_kind(ExprKind::Labelled(label.clone(), Box::new(symbol.clone())))
        }
        None => symbol.clone(),
    }
}

/// `expr` with `labels` on its symbols, and no others.
fn with_labels(expr: &Expr, labels: &BTreeMap<ExprId, Name>) -> Expr {
    match &expr.kind {
        ExprKind::Symbol(_) => labelled(expr, labels.get(&expr.id)),
        ExprKind::Labelled(_, inner) => with_labels(inner, labels),
        _ => expr.map_children(&mut |child| with_labels(child, labels)),
    }
}
