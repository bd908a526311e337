//! Counts how often each label and each unlabelled symbol can occur in one match of a body.

use std::collections::BTreeMap;

use super::{Content, Selection};
use llgen_model::grammar::{Count, Expr, ExprId, ExprKind, Symbol, TokenId};
use llgen_model::span::Span;

/// The occurrences of one label or unlabelled symbol in a match of some expression.
#[derive(Clone, Copy)]
pub struct Uses {
    pub least: usize,
    /// `None` without a bound.
    pub most: Option<usize>,
    pub content: Content,
    pub only_separates: bool,
    /// The first occurrence. The ids of symbols grow through a body, even where spans do not.
    pub first: ExprId,
    pub span: Span,
}

pub type UsesBySelection = BTreeMap<Selection, Uses>;

/// `expr` has its labels on its symbols.
pub fn uses(expr: &Expr) -> UsesBySelection {
    let once = |selection, symbol: Symbol, span| {
        let uses = Uses {
            least: 1,
            most: Some(1),
            content: symbol.into(),
            only_separates: false,
            first: expr.id,
            span,
        };
        BTreeMap::from([(selection, uses)])
    };
    let mut all = UsesBySelection::new();
    match &expr.kind {
        ExprKind::Symbol(Symbol::Token(TokenId::END)) | ExprKind::Guard(_) => {}
        ExprKind::Variant(_, body) | ExprKind::Wrapped(_, body) => return uses(body),
        &ExprKind::Symbol(symbol) => return once(Selection::Symbol(symbol), symbol, expr.span),
        ExprKind::Labelled(label, inner) => {
            let (symbol, _) = inner.symbols()[0];
            return once(Selection::Label(label.text.clone()), symbol, label.span);
        }
        ExprKind::Sequence(items) => {
            for item in items {
                merge(&mut all, uses(item), add, add);
            }
        }
        ExprKind::Choice(items) => {
            let mut branches = BTreeMap::new();
            for branch in items.iter().map(uses) {
                for selection in branch.keys() {
                    *branches.entry(selection.clone()).or_insert(0) += 1;
                }
                merge(&mut all, branch, usize::min, usize::max);
            }
            for (selection, uses) in all.iter_mut() {
                if branches[selection] < items.len() {
                    uses.least = 0;
                }
            }
        }
        ExprKind::Repeat(repeat) => {
            all = uses(&repeat.item);
            if let Some(separator) = &repeat.separator {
                let mut between = uses(&separator.expr);
                for (_, uses) in between.iter_mut() {
                    (uses.least, uses.only_separates) = (0, true);
                }
                merge(&mut all, between, add, add);
            }
            for (_, uses) in all.iter_mut() {
                match repeat.count {
                    Count::Optional => uses.least = 0,
                    Count::ZeroOrMore => (uses.least, uses.most) = (0, None),
                    Count::OneOrMore => uses.most = None,
                }
            }
        }
    }
    all
}

type Combine = fn(usize, usize) -> usize;

fn add(a: usize, b: usize) -> usize {
    a + b
}

fn merge(all: &mut UsesBySelection, more: UsesBySelection, least: Combine, most: Combine) {
    for (selection, new) in more {
        let Some(old) = all.get_mut(&selection) else {
            all.insert(selection, new);
            continue;
        };
        old.least = least(old.least, new.least);
        old.most = old.most.zip(new.most).map(|(a, b)| most(a, b));
        old.only_separates &= new.only_separates;
        if old.content != new.content {
            old.content = Content::Mixed;
        }
    }
}
