//! Writes out an alternative that has variants inside a group, as one production for each.
//!
//! `a (b #B | c #C) d` stands for `a b d #B | a c d #C`. The productions share the expressions
//! outside the group, ids included.

use super::expr::{Expr, ExprKind};
use super::model::Production;
use crate::span::Name;

impl Production {
    /// The productions that this alternative stands for: itself, unless a group has variants.
    pub fn written_out(&self) -> Vec<Production> {
        if !self.body.has_variants() {
            return vec![self.clone()];
        }
        let production = |(name, items): (&Name, _)| Production {
            body: sequence(items, &self.body),
            variant: Some(name.clone()),
            role: self.role,
        };
        variants(&self.body).into_iter().map(production).collect()
    }
}

impl Expr {
    /// Whether a `#Name` stands anywhere inside it.
    pub fn has_variants(&self) -> bool {
        matches!(self.kind, ExprKind::Variant(..))
            || self.children().into_iter().any(Self::has_variants)
    }
}

/// Each variant in `expr`, with the items that `expr` is in that variant.
fn variants(expr: &Expr) -> Vec<(&Name, Vec<Expr>)> {
    match &expr.kind {
        ExprKind::Variant(name, body) => match &body.kind {
            ExprKind::Sequence(items) => vec![(name, items.clone())],
            _ => vec![(name, vec![(**body).clone()])],
        },
        ExprKind::Choice(branches) => branches.iter().flat_map(variants).collect(),
        ExprKind::Sequence(items) => {
            let Some(group) = items.iter().position(Expr::has_variants) else {
                return Vec::new();
            };
            let mut all = variants(&items[group]);
            for (_, own) in &mut all {
                *own = [&items[..group], own, &items[group + 1..]].concat();
            }
            all
        }
        ExprKind::Labelled(_, group) | ExprKind::Wrapped(_, group) => {
            let mut all = variants(group);
            for (_, own) in all.iter_mut().filter(|(_, own)| !own.is_empty()) {
                let inner = sequence(std::mem::take(own), group);
                own.push(expr.map_children(&mut |_| inner.clone()));
            }
            all
        }
        ExprKind::Symbol(_) | ExprKind::Repeat(_) | ExprKind::Guard(_) => Vec::new(),
    }
}

/// `items` as one expression that stands in the place of `whole`.
fn sequence(items: Vec<Expr>, whole: &Expr) -> Expr {
    match <[Expr; 1]>::try_from(items) {
        Ok([only]) => only,
        Err(items) => whole.with_kind(ExprKind::Sequence(items)),
    }
}
