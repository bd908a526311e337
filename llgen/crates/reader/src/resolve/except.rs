//! Writes out each `~x` as the choice of the other tokens, once all tokens are known.

use std::collections::BTreeSet;

use super::faults::Faults;
use super::symbols::Symbols;
use super::templates::too_long;
use crate::spec::Spec;
use llgen_model::diagnostic::{Code, Diagnostic};
use llgen_model::grammar::{Expr, ExprKind, Grammar, Symbol, TokenId, Wrapper};
use llgen_model::limits;

type Tokens = BTreeSet<TokenId>;

pub fn write_out(grammar: &mut Grammar, spec: &Spec, symbols: &Symbols, faults: &mut Faults) {
    let modes = tokens_by_mode(grammar, spec, symbols);
    let (mut parts, mut reported) = (0, BTreeSet::new());
    let mut write = |expr: &mut Expr| {
        let ExprKind::Wrapped(Wrapper::Except(excluded), inner) = &mut expr.kind else {
            return;
        };
        if parts > limits::WRITTEN_OUT_PARTS {
            return;
        }
        let others = others(excluded, &modes, symbols).into_iter();
        let others = others.map(|token| inner.with_kind(ExprKind::Symbol(Symbol::Token(token))));
        let others = Vec::from_iter(others);
        parts += others.len();
        match &others[..] {
            _ if parts > limits::WRITTEN_OUT_PARTS => {
                faults.push(too_long(expr.span).note("each `~` is a choice of all other tokens"));
            }
            [] if reported.insert(expr.span) && faults.is_whole() => faults.push(
                Diagnostic::new(Code::InvalidBody, "this `~` can match no token")
                    .at(expr.span, "it excludes every token of its mode"),
            ),
            [] => {}
            [only] => inner.kind = only.kind.clone(),
            _ => inner.kind = ExprKind::Choice(others),
        }
    };
    let rules = grammar.rules.iter_mut();
    let written = rules.flat_map(|rule| rule.alternatives.iter_mut().chain(&mut rule.productions));
    let guards = grammar.implied.values_mut().flatten();
    for expr in written.map(|it| &mut it.body).chain(guards) {
        expr.change_all(&mut write);
    }
}

/// What rules can get from each mode. The tokens of the layout count as the main mode's.
fn tokens_by_mode(grammar: &Grammar, spec: &Spec, symbols: &Symbols) -> Vec<Tokens> {
    let token = |name: &str| match symbols.get(name)? {
        Symbol::Token(token) => Some(token),
        Symbol::Rule(_) => None,
    };
    let layout = spec.layout.iter().flat_map(|layout| layout.tokens());
    let mut layout = Tokens::from_iter(layout.filter_map(|name| token(&name.value)));
    let modes = grammar
        .modes
        .iter()
        .zip(&spec.modes)
        .map(|(mode, written)| {
            let mut all = std::mem::take(&mut layout);
            all.extend(mode.definitions.iter().map(|definition| definition.token));
            all.extend(
                (written.value.iter().flatten()).filter_map(|entry| token(&entry.name.value)),
            );
            all.retain(|id| {
                !grammar.tokens[*id].trivia
                    && !grammar.implied.contains_key(id)
                    && !grammar.declared.contains_key(id)
            });
            let kinds = grammar
                .declared
                .iter()
                .filter(|(_, base)| all.contains(base));
            all.extend(Vec::from_iter(kinds.map(|(&kind, _)| kind)));
            all
        });
    modes.collect()
}

/// The other tokens of the modes that have all of `excluded`, or else of those that have some.
fn others(excluded: &Expr, modes: &[Tokens], symbols: &Symbols) -> Tokens {
    let tokens = excluded
        .symbols()
        .into_iter()
        .filter_map(|(symbol, _)| match symbol {
            Symbol::Token(token) if modes.iter().any(|mode| mode.contains(&token)) => Some(token),
            _ => None,
        });
    let excluded = Tokens::from_iter(tokens);
    let mut own = Vec::from_iter(modes.iter().filter(|mode| mode.is_superset(&excluded)));
    if own.is_empty() {
        own.extend(modes.iter().filter(|mode| !mode.is_disjoint(&excluded)));
    }
    let all = Tokens::from_iter(own.into_iter().flat_map(|mode| mode - &excluded));
    // A soft keyword is taken as its host, so that it has only one reading.
    let has_host =
        |id: &TokenId| (symbols.tokens[*id].stands_for).is_some_and(|host| all.contains(&host));
    all.iter().copied().filter(|id| !has_host(id)).collect()
}
