//! Checks where the variants inside a group stand, so that they can be written out.

use std::collections::BTreeMap;

use llgen_model::diagnostic::{Code, Diagnostic};
use llgen_model::grammar::{Expr, ExprKind, Grammar, Origins, Production};
use llgen_model::span::Name;

/// What an expression becomes when its variants are written out.
#[derive(Clone, Copy)]
struct WrittenOut<'a> {
    /// Its first variant, if it has any.
    first: Option<&'a Name>,
    /// How many copies there are: one for each variant, or else one.
    copies: usize,
    /// The expressions in all copies together.
    size: usize,
}

/// How many expressions it takes to write out the variants in the groups of `alternative`.
pub fn check(alternative: &Production, origins: &Origins) -> Result<usize, Diagnostic> {
    let whole = measure(&alternative.body, origins)?;
    match (whole.first, &alternative.variant) {
        (None, _) => Ok(0),
        (Some(_), None) => Ok(whole.size),
        (Some(inner), Some(outer)) => Err(named_twice(outer, inner)),
    }
}

fn measure<'a>(expr: &'a Expr, origins: &Origins) -> Result<WrittenOut<'a>, Diagnostic> {
    let children = expr.children();
    let parts = children.iter().map(|child| measure(child, origins));
    let parts = parts.collect::<Result<Vec<_>, _>>()?;
    let mut with_variants = parts.iter().filter_map(|part| Some((part.first?, part)));
    let all = WrittenOut {
        first: None,
        copies: 1,
        size: 1 + parts.iter().map(|part| part.size).sum::<usize>(),
    };
    let refuse = |error, at: &Expr| Err(origins.annotate(error, origins.expansion_of(at.id)));
    match (&expr.kind, with_variants.next()) {
        (ExprKind::Variant(outer, _), Some((inner, _))) => refuse(named_twice(outer, inner), expr),
        (ExprKind::Variant(name, _), None) => Ok(WrittenOut {
            first: Some(name),
            ..all
        }),
        (_, None) => Ok(all),
        (ExprKind::Repeat(_), Some((name, _))) => {
            let title = format!(
                "`#{}` cannot stand in an optional or repeated group",
                name.text
            );
            let error = Diagnostic::new(Code::InvalidVariant, title)
                .at(name.span, "a node has exactly one variant")
                .at(expr.span, "but this need not match exactly once")
                .help("move the group to a rule of its own, or in place of `?` add `| ε #Name`");
            refuse(error, expr)
        }
        (ExprKind::Choice(_), Some((name, _))) => {
            if let Some(index) = parts.iter().position(|part| part.first.is_none()) {
                let title = "only some alternatives of this group have a variant";
                let error = Diagnostic::new(Code::InvalidVariant, title)
                    .at(children[index].span, "this has none")
                    .at(name.span, "this has one")
                    .help("end every alternative of the group with a `#Name`");
                return refuse(error, children[index]);
            }
            Ok(WrittenOut {
                first: Some(name),
                copies: parts.iter().map(|part| part.copies).sum(),
                ..all
            })
        }
        (_, Some((name, group))) => {
            if let Some((second, _)) = with_variants.next() {
                let title = "two groups in one alternative have variants";
                let error = Diagnostic::new(Code::InvalidVariant, title)
                    .at(second.span, "a variant of the second group")
                    .at(name.span, "a variant of the first")
                    .help("a node has one variant: move one of the groups to a rule of its own");
                return refuse(error, expr);
            }
            let shared = all.size - group.size;
            Ok(WrittenOut {
                size: shared.saturating_mul(group.copies) + group.size,
                ..*group
            })
        }
    }
}

fn named_twice(outer: &Name, inner: &Name) -> Diagnostic {
    Diagnostic::new(
        Code::InvalidVariant,
        "this alternative would have two variants",
    )
    .at(outer.span, "this names the whole alternative")
    .at(inner.span, "but a group in it has variants already")
    .help(format!("remove `#{}`", outer.text))
}

/// Checks that each symbol which variants share has the same label in all of them. A parser labels
/// such a symbol before it knows the variant.
pub fn check_labels(grammar: &Grammar, alternative: &Production) -> Result<(), Diagnostic> {
    if !alternative.body.has_variants() {
        return Ok(());
    }
    let mut seen = BTreeMap::new();
    for production in alternative.written_out() {
        for used in grammar.labelled_symbols(&production.body) {
            let first = seen.entry(used.expr).or_insert_with(|| used.label.clone());
            if *first != used.label
                && let Some(label) = first.as_ref().or(used.label.as_ref())
            {
                let symbol = grammar.name(used.symbol);
                let title = format!(
                    "the label `{}` would name {symbol} in only some variants",
                    label.text
                );
                let error = Diagnostic::new(Code::InvalidVariant, title)
                    .at(label.span, "")
                    .note(
                        "a label passes over a literal only where something else stands beside it",
                    )
                    .help("put the label on the symbols that it should name");
                return Err(grammar.with_origin(error, used.expr));
            }
        }
    }
    Ok(())
}
