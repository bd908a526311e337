//! Takes expressions apart, compares them and builds new ones, with no regard to their meaning.

use std::mem::discriminant;

use llgen_model::grammar::{
    Condition, Count, Expr, ExprKind, Repeat, RuleId, Separator, Symbol, Wrapper,
};
use llgen_model::span::Span;

/// The items of a sequence, none of which is itself a sequence.
pub type Items = Vec<Expr>;

pub fn items(expr: &Expr) -> Items {
    match &expr.kind {
        ExprKind::Sequence(parts) => parts.iter().flat_map(items).collect(),
        _ => vec![expr.clone()],
    }
}

/// The alternatives of a choice, or else `expr` as the only one.
pub fn alternatives(expr: &Expr) -> Vec<Items> {
    match &expr.kind {
        ExprKind::Choice(parts) => parts.iter().flat_map(alternatives).collect(),
        _ => vec![items(expr)],
    }
}

/// An expression that is written nowhere yet.
pub fn unplaced(kind: ExprKind) -> Expr {
    Expr::new(kind, Span::default())
}

pub fn reference(rule: RuleId) -> Expr {
    unplaced(ExprKind::Symbol(Symbol::Rule(rule)))
}

pub fn sequence(items: Items) -> Expr {
    match <[Expr; 1]>::try_from(items) {
        Ok([only]) => only,
        Err(items) => unplaced(ExprKind::Sequence(items)),
    }
}

/// `parts` is not empty.
pub fn choice(parts: Vec<Items>) -> Expr {
    let parts = parts
        .into_iter()
        .flat_map(|part| alternatives(&sequence(part)));
    match <[Expr; 1]>::try_from(parts.map(sequence).collect::<Vec<_>>()) {
        Ok([only]) => only,
        Err(parts) => unplaced(ExprKind::Choice(parts)),
    }
}

pub fn repeat(item: Expr, count: Count) -> Expr {
    repeated(Repeat {
        item,
        count,
        greedy: false,
        separator: None,
    })
}

pub fn list(item: Expr, count: Count, expr: Expr, trailing: bool) -> Expr {
    let separator = Some(Separator { expr, trailing });
    repeated(Repeat {
        item,
        count,
        greedy: false,
        separator,
    })
}

pub fn repeated(repeat: Repeat) -> Expr {
    unplaced(ExprKind::Repeat(Box::new(repeat)))
}

pub fn unlabelled(expr: &Expr) -> &Expr {
    match &expr.kind {
        ExprKind::Labelled(_, inner) => unlabelled(inner),
        _ => expr,
    }
}

pub fn label(expr: &Expr) -> Option<&str> {
    match &expr.kind {
        ExprKind::Labelled(name, _) => Some(&name.text),
        _ => None,
    }
}

/// `new` under the label that `old` has, if any.
pub fn labelled_like(old: &Expr, new: Expr) -> Expr {
    match &old.kind {
        ExprKind::Labelled(name, _) if label(&new).is_none() => {
            unplaced(ExprKind::Labelled(name.clone(), Box::new(new)))
        }
        _ => new,
    }
}

/// One expression to stand for two that are the [`same`]. It has their label unless they disagree.
pub fn merged(a: &Expr, b: &Expr) -> Expr {
    match (label(a), label(b)) {
        (Some(one), Some(other)) if one != other => unlabelled(a).clone(),
        (None, Some(_)) => b.clone(),
        _ => a.clone(),
    }
}

pub fn as_rule(expr: &Expr) -> Option<RuleId> {
    match unlabelled(expr).kind {
        ExprKind::Symbol(Symbol::Rule(rule)) => Some(rule),
        _ => None,
    }
}

/// The repeat that `expr` is, unless it is greedy: a rewrite must leave those whole.
pub fn as_repeat(expr: &Expr) -> Option<&Repeat> {
    match &unlabelled(expr).kind {
        ExprKind::Repeat(repeat) if !repeat.greedy => Some(repeat),
        _ => None,
    }
}

/// Whether the two are written alike, labels aside.
pub fn same(a: &Expr, b: &Expr) -> bool {
    match (&unlabelled(a).kind, &unlabelled(b).kind) {
        (ExprKind::Symbol(a), ExprKind::Symbol(b)) => a == b,
        (ExprKind::Sequence(a), ExprKind::Sequence(b))
        | (ExprKind::Choice(a), ExprKind::Choice(b)) => all_same(a, b),
        (ExprKind::Repeat(a), ExprKind::Repeat(b)) => {
            let separators = match (&a.separator, &b.separator) {
                (Some(a), Some(b)) => a.trailing == b.trailing && same(&a.expr, &b.expr),
                (a, b) => a.is_none() && b.is_none(),
            };
            (a.count, a.greedy) == (b.count, b.greedy) && separators && same(&a.item, &b.item)
        }
        (ExprKind::Guard(one), ExprKind::Guard(other)) => same_condition(one, other),
        (ExprKind::Wrapped(one, a), ExprKind::Wrapped(other, b)) => {
            same_wrapper(one, other) && same(a, b)
        }
        _ => false,
    }
}

fn same_condition(a: &Condition, b: &Condition) -> bool {
    match (a, b) {
        (
            Condition::Ahead { is_negated, tokens },
            Condition::Ahead {
                is_negated: is_other_negated,
                tokens: others,
            },
        ) => is_negated == is_other_negated && same(tokens, others),
        (Condition::Flags(a), Condition::Flags(b)) => a == b,
        _ => discriminant(a) == discriminant(b),
    }
}

/// What a `~` excludes shows in the choice that it wraps.
fn same_wrapper(a: &Wrapper, b: &Wrapper) -> bool {
    match (a, b) {
        (Wrapper::Flags(a), Wrapper::Flags(b)) => a == b,
        (Wrapper::Declare(a), Wrapper::Declare(b)) | (Wrapper::Hide(a), Wrapper::Hide(b)) => a == b,
        _ => discriminant(a) == discriminant(b),
    }
}

pub fn all_same(a: &[Expr], b: &[Expr]) -> bool {
    a.len() == b.len() && a.iter().zip(b).all(|(a, b)| same(a, b))
}

/// Whether the two are written alike, labels included.
pub fn identical(a: &Expr, b: &Expr) -> bool {
    fn same_labels(a: &Expr, b: &Expr) -> bool {
        let mut pairs = unlabelled(a)
            .children()
            .into_iter()
            .zip(unlabelled(b).children());
        label(a) == label(b) && pairs.all(|(a, b)| same_labels(a, b))
    }
    same(a, b) && same_labels(a, b)
}

/// The expression directly inside `expr` that [`Expr::children`] has at `index`.
pub fn child_mut(expr: &mut Expr, index: usize) -> &mut Expr {
    match &mut expr.kind {
        ExprKind::Sequence(parts) | ExprKind::Choice(parts) => &mut parts[index],
        ExprKind::Repeat(repeat) => match &mut repeat.separator {
            Some(separator) if index == 1 => &mut separator.expr,
            _ => &mut repeat.item,
        },
        ExprKind::Labelled(_, inner)
        | ExprKind::Variant(_, inner)
        | ExprKind::Wrapped(_, inner) => inner,
        ExprKind::Symbol(_) | ExprKind::Guard(_) => unreachable!("this has no children"),
    }
}
