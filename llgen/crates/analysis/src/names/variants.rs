//! Names the variants of a rule's view.

use super::literals;
use super::scope::{Claim, Scope};
use super::words::Words;
use llgen_model::diagnostic::Diagnostic;
use llgen_model::grammar::{
    Count, Expr, ExprKind, Fixity, Grammar, Production, Role, Rule, Symbol, TokenId,
};

/// The most parts of a sequence, or of a choice, that a default name tells of.
const PARTS: usize = 3;

pub fn assign(grammar: &Grammar, rule: &Rule, diagnostics: &mut Vec<Diagnostic>) -> Vec<String> {
    let claims = rule.productions.iter();
    let claims = claims.map(|production| match &production.variant {
        Some(name) => Claim::chosen("variant", name, Words::of(&name.text).camel()),
        None => Claim::Default(defaults(grammar, production)),
    });
    Scope::new("variant", &[]).assign(claims, diagnostics)
}

/// The leading symbol, then ever more of the symbols after it.
fn defaults(grammar: &Grammar, production: &Production) -> Vec<String> {
    let body = production.body.without_steps();
    let parts = parts(&body);
    let mut name = String::new();
    let mut names = Vec::new();
    for part in parts.iter().take(PARTS) {
        name += &match (names.is_empty(), brackets(grammar, &parts)) {
            (true, Some(pair)) => pair.into(),
            _ => describe(grammar, part),
        };
        names.push(name.clone());
    }
    match (production.role, &body.kind) {
        (Role::Operator(_, Fixity::Prefix), _) => names.insert(1, format!("Prefix{}", names[0])),
        (Role::Operator(_, Fixity::Postfix), _) => names.insert(1, format!("Postfix{}", names[0])),
        (Role::Plain | Role::Operand, ExprKind::Labelled(label, _)) => {
            names = vec![Words::of(&label.text).camel()];
        }
        _ => {}
    }
    names
}

/// The items of a sequence from the first that is always there. Never empty.
fn parts(expr: &Expr) -> Vec<&Expr> {
    match &expr.kind {
        ExprKind::Sequence(items) if !items.is_empty() => {
            let first = items.iter().position(|item| !is_optional(item));
            items[first.unwrap_or(0)..].iter().collect()
        }
        _ => vec![expr],
    }
}

fn is_optional(expr: &Expr) -> bool {
    match &expr.kind {
        ExprKind::Repeat(repeat) => repeat.count != Count::OneOrMore,
        ExprKind::Labelled(_, inner) => is_optional(inner),
        _ => false,
    }
}

/// The name of the brackets around `parts`.
fn brackets(grammar: &Grammar, parts: &[&Expr]) -> Option<&'static str> {
    let literal = |expr: &Expr| match expr.kind {
        ExprKind::Symbol(Symbol::Token(token)) => grammar.tokens[token].literal.as_deref(),
        _ => None,
    };
    match (literal(parts.first()?)?, literal(parts.last()?)?) {
        ("(", ")") => Some("Paren"),
        ("[", "]") => Some("Bracket"),
        ("{", "}") => Some("Brace"),
        _ => None,
    }
}

fn describe(grammar: &Grammar, expr: &Expr) -> String {
    match &expr.kind {
        ExprKind::Symbol(Symbol::Token(TokenId::END)) => "EndOfInput".into(),
        &ExprKind::Symbol(Symbol::Token(token))
            if !grammar.tokens[token].declared && grammar.tokens[token].literal.is_some() =>
        {
            literals::describe(grammar.tokens[token].literal.as_deref().unwrap_or_default())
        }
        &ExprKind::Symbol(symbol) => Words::of(grammar.name(symbol)).camel(),
        ExprKind::Sequence(items) if items.is_empty() => "Empty".into(),
        ExprKind::Sequence(_) => describe(grammar, parts(expr)[0]),
        ExprKind::Choice(items) => {
            let names = items.iter().take(PARTS).map(|item| describe(grammar, item));
            names.collect::<Vec<_>>().join("Or")
        }
        ExprKind::Repeat(repeat) => describe(grammar, &repeat.item),
        ExprKind::Labelled(_, inner)
        | ExprKind::Variant(_, inner)
        | ExprKind::Wrapped(_, inner) => describe(grammar, inner),
        ExprKind::Guard(_) => "Empty".into(),
    }
}
