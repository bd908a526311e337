//! Points a clash of names at the uses of the templates that brought the names together.

use llgen_model::diagnostic::Diagnostic;
use llgen_model::grammar::{Expr, ExprKind, Grammar, Production};
use llgen_model::limits;

/// Adds the `clashes`, which are between labels or variants in `productions`, to `diagnostics`.
pub fn report(
    grammar: &Grammar,
    productions: &[Production],
    clashes: Vec<Diagnostic>,
    diagnostics: &mut Vec<Diagnostic>,
) {
    for clash in clashes {
        // Searching for every clash, shown or not, would be quadratic.
        let is_shown = diagnostics.len() < limits::FAULTS_SHOWN;
        diagnostics.push(if is_shown {
            annotate(grammar, productions, clash)
        } else {
            clash
        });
    }
}

fn annotate(grammar: &Grammar, productions: &[Production], mut clash: Diagnostic) -> Diagnostic {
    let places: Vec<_> = clash.places.iter().map(|place| place.span).collect();
    let mut pending: Vec<&Expr> = productions.iter().rev().map(|it| &it.body).collect();
    let named = std::iter::from_fn(|| {
        let expr = pending.pop()?;
        pending.extend(expr.children().into_iter().rev());
        Some(expr)
    })
    .filter(|expr| match &expr.kind {
        ExprKind::Labelled(name, _) | ExprKind::Variant(name, _) => places.contains(&name.span),
        _ => false,
    });
    for expr in named.take(places.len()) {
        clash = grammar.with_origin(clash, expr.id);
    }
    clash
}
