//! Holds the numbers of things in a grammar to `limits`.

use std::collections::BTreeSet;

use super::faults::Faults;
use crate::spec::{self, Spec};
use llgen_model::diagnostic::{Code, Diagnostic};
use llgen_model::grammar::{Expr, ExprKind, Fixity, Grammar, Production, Role};
use llgen_model::limits;
use llgen_model::span::Span;

pub fn check(grammar: &Grammar, spec: &Spec, faults: &mut Faults) {
    let mut at_most = |limit: usize, what: &str, places: &mut dyn Iterator<Item = Span>| {
        if let Some(span) = places.nth(limit) {
            let error = Diagnostic::new(Code::LimitExceeded, format!("too many {what}"));
            faults.push(error.at(span, format!("this goes past the limit of {limit}")));
        }
    };
    let tokens = grammar.tokens.entries().filter(|(id, _)| !id.is_built_in());
    at_most(
        limits::TOKENS,
        "tokens",
        &mut tokens.map(|(_, token)| token.span),
    );
    at_most(
        limits::RULES,
        "rules",
        &mut spec.rules.iter().map(|rule| rule.name.span),
    );
    at_most(
        limits::MODES,
        "modes",
        &mut spec.modes.iter().map(|mode| mode.name.span),
    );

    let bodies = || {
        grammar
            .productions()
            .map(|(_, _, production)| &production.body)
    };
    at_most(
        limits::PRODUCTIONS,
        "productions",
        &mut bodies().map(|body| body.span),
    );
    let (mut seen, mut labels) = (BTreeSet::new(), Vec::new());
    bodies().for_each(|body| new_labels(body, &mut seen, &mut labels));
    at_most(limits::LABELS, "different labels", &mut labels.into_iter());

    let operators = grammar
        .productions()
        .filter(|(.., production)| is_non_assoc(production));
    at_most(
        limits::NON_ASSOC_OPERATORS,
        "`NonAssoc` operators",
        &mut operators.map(|(.., operator)| operator.body.span),
    );
    if bodies().count() <= limits::PRODUCTIONS {
        let what = "productions, as each `NonAssoc` level doubles those of its rule";
        let mut copies = grammar.rules.iter().flat_map(|rule| {
            let levels = rule.productions.chunk_by(|a, b| a.role == b.role);
            let doublings = levels.filter(|level| is_non_assoc(&level[0])).count();
            let count = rule.productions.len() << doublings.min(limits::NON_ASSOC_LEVELS);
            std::iter::repeat_n(rule.name.span, count)
        });
        at_most(limits::PRODUCTIONS, what, &mut copies);
    }

    for rule in &spec.rules {
        if let Some(spec::Rule::Operators { levels, .. }) = &rule.value {
            let levels = levels.iter().map(|(fixity, operators)| {
                (
                    *fixity,
                    operators
                        .first()
                        .map_or(rule.name.span, |first| first.body.span),
                )
            });
            let non_assoc = levels
                .clone()
                .filter(|&(fixity, _)| fixity == Fixity::NonAssoc);
            at_most(
                limits::LEVELS,
                "levels in one rule",
                &mut levels.map(|(_, span)| span),
            );
            let what = "`NonAssoc` levels in one rule";
            at_most(
                limits::NON_ASSOC_LEVELS,
                what,
                &mut non_assoc.map(|(_, span)| span),
            );
        }
    }
}

fn is_non_assoc(production: &Production) -> bool {
    matches!(production.role, Role::Operator(_, Fixity::NonAssoc))
}

/// Adds the place of each label in `expr` that has not been `seen`.
fn new_labels<'a>(expr: &'a Expr, seen: &mut BTreeSet<&'a str>, places: &mut Vec<Span>) {
    if let ExprKind::Labelled(label, _) = &expr.kind
        && seen.insert(&label.text)
    {
        places.push(label.span);
    }
    for child in expr.children() {
        new_labels(child, seen, places);
    }
}
