//! Resolves the fields that name rules and tokens: `start`, `entries`, `fallback` and `describe`,
//! and the name before an `Extend`.

use std::collections::BTreeMap;

use super::faults::Faults;
use super::symbols::Symbols;
use crate::spec::{self, Reference, Spec, Text};
use llgen_model::diagnostic::{Code, Diagnostic};
use llgen_model::grammar::{Fallback, Inherited, RuleId, Symbol, quote};
use llgen_model::id::Id;
use llgen_model::limits;
use llgen_model::render::is_harmful;
use llgen_model::span::{Name, Span};

/// The symbol that `reference` names. Unlike a literal in a body, it declares no token.
pub fn symbol(reference: &Reference, symbols: &Symbols, faults: &mut Faults) -> Option<Symbol> {
    match reference {
        Reference::Name(name) => {
            let symbol = symbols.get(&name.text);
            if let Some(kind) = symbols.template_kind(&name.text) {
                if !faults.is_included(name.span) {
                    faults.push(
                        has_no_node(kind, name)
                            .help("make it an ordinary rule, or name the symbols in it"),
                    );
                }
            } else if symbol.is_none() && !symbols.is_left_out(&name.text) {
                let known = symbols.names().map(|(name, _)| name);
                let advise = |error: Diagnostic| match symbols.find_literal(name) {
                    Ok(Some(_)) => {
                        error.help(format!("write the literal as `\"'{}'\"`", name.text))
                    }
                    _ => error,
                };
                faults.undefined("rule or token", name, known, advise);
            }
            symbol
        }
        Reference::Literal(text) => {
            let token = faults.ok(symbols.find_literal(text))?;
            if token.is_none() && !faults.is_included(text.span) && faults.is_whole() {
                let title = format!("there is no token {}", quote(&text.text));
                let error = Diagnostic::new(Code::UndefinedName, title);
                faults.push(error.at(text.span, "no rule uses this literal"));
            }
            token.map(Symbol::Token)
        }
    }
}

fn has_no_node(kind: &str, name: &Name) -> Diagnostic {
    Diagnostic::new(
        Code::MisusedName,
        format!("the {kind} `{}` cannot be named here", name.text),
    )
    .at(
        name.span,
        "it has no node: it is written out wherever it is used",
    )
}

/// The rule called `name`. `misuse` gives the error for a token of that name.
fn rule(
    name: &Name,
    symbols: &Symbols,
    faults: &mut Faults,
    misuse: fn(&Name) -> Diagnostic,
) -> Option<RuleId> {
    if let Some(kind) = symbols.template_kind(&name.text) {
        faults.push(has_no_node(kind, name).help("name a rule that uses it"));
        return None;
    }
    match symbols.get(&name.text) {
        Some(Symbol::Rule(rule)) => return Some(rule),
        Some(Symbol::Token(_)) => faults.push(misuse(name)),
        None => {
            let rules = symbols
                .names()
                .filter(|(_, symbol)| matches!(symbol, Symbol::Rule(_)));
            faults.undefined("rule", name, rules.map(|(name, _)| name), |error| error);
        }
    }
    None
}

/// The rules in a list, where each is a `what`, with their places.
fn rule_list(
    what: &str,
    names: &mut dyn Iterator<Item = &Text>,
    symbols: &Symbols,
    faults: &mut Faults,
    misuse: fn(&Name) -> Diagnostic,
) -> Vec<(RuleId, Span)> {
    let mut seen = BTreeMap::new();
    let mut rules = Vec::new();
    for name in names {
        let Some(rule) = rule(&name.name(), symbols, faults, misuse) else {
            continue;
        };
        if seen.insert(rule, name.span).is_none() {
            rules.push((rule, name.span));
        } else {
            let title = format!("the {what} `{}` is given twice", name.value);
            faults.push(
                Diagnostic::new(Code::DuplicateName, title).at(name.span, "given again here"),
            );
        }
    }
    rules
}

/// `start` and `entries`.
pub fn roots(spec: &Spec, symbols: &Symbols, faults: &mut Faults) -> (RuleId, Vec<RuleId>) {
    let misuse = |name: &Name| {
        let title = format!("a parse cannot begin at the token `{}`", name.text);
        Diagnostic::new(Code::MisusedName, title)
            .at(name.span, "this must name a rule")
            .help(format!("add a rule whose body is `{}`", name.text))
    };
    let has_own_rule = spec
        .rules
        .first()
        .is_some_and(|rule| !faults.is_included(rule.span));
    if spec.start.is_none() && !has_own_rule && faults.is_whole() {
        faults.push(
            Diagnostic::new(Code::InvalidField, "the grammar has no rule to begin at")
                .at(
                    spec.span,
                    "this file has no `start`, and no rule with a node",
                )
                .help("add an ordinary rule, or name an included one in `start`"),
        );
    }
    let start = spec.start.as_ref();
    let start = start.and_then(|name| rule(&name.name(), symbols, faults, misuse));
    let entries = rule_list("entry", &mut spec.entries.iter(), symbols, faults, misuse);
    let entries = entries.into_iter().map(|(rule, _)| rule).collect();
    (start.unwrap_or(RuleId::new(0)), entries)
}

pub fn fallback(spec: &Spec, symbols: &Symbols, faults: &mut Faults) -> Fallback {
    let misuse = |name: &Name| {
        Diagnostic::new(
            Code::MisusedName,
            format!("the token `{}` has no conflicts", name.text),
        )
        .at(name.span, "this must name a rule")
    };
    match &spec.fallback {
        spec::Fallback::Flag(all) => (*all).into(),
        spec::Fallback::Rules(names) if names.is_empty() => Fallback::None,
        spec::Fallback::Rules(names) => {
            let mut names = names
                .iter()
                .filter(|name| !symbols.is_left_out(&name.value));
            let rules = rule_list("rule", &mut names, symbols, faults, misuse);
            Fallback::Rules(rules.into_iter().collect())
        }
    }
}

pub fn inherited(spec: &Spec, symbols: &Symbols) -> Inherited {
    let rule = |name: &Name| match symbols.get(&name.text)? {
        Symbol::Rule(rule) => Some((rule, name.span)),
        Symbol::Token(_) => None,
    };
    Inherited {
        lookahead: spec.options.inherited.lookahead,
        fallback: spec.included_fallback.iter().filter_map(rule).collect(),
    }
}

/// Reports each `Extend` that found no rule to add to.
pub fn check_extensions(spec: &Spec, symbols: &Symbols, faults: &mut Faults) {
    for extension in spec.extensions.iter().filter(|it| it.value.is_some()) {
        let name = extension.name.name();
        if spec.tokens().any(|token| token.name.value == name.text) {
            let title = format!("the token `{}` cannot be extended", name.text);
            faults.push(
                Diagnostic::new(Code::MisusedName, title)
                    .at(name.span, "this must name a rule")
                    .help("declare it again in `tokens`, which replaces the included one"),
            );
            continue;
        }
        let rules = symbols
            .names()
            .filter(|(_, it)| matches!(it, Symbol::Rule(_)));
        let known = (rules.map(|(name, _)| name)).chain(spec.left_out.iter().map(String::as_str));
        faults.undefined("included rule", &name, known, |error| {
            error.help(
                "`Extend` adds to a rule of another file: for a new rule, write the body alone",
            )
        });
    }
}

pub fn descriptions(
    spec: &Spec,
    symbols: &Symbols,
    faults: &mut Faults,
) -> BTreeMap<Symbol, String> {
    let mut descriptions = BTreeMap::new();
    let mut places = BTreeMap::new();
    for (reference, text) in &spec.descriptions {
        faults.ok(check_description(text));
        let Some(symbol) = symbol(reference, symbols, faults) else {
            continue;
        };
        let span = reference.name().span;
        if matches!(symbol, Symbol::Token(token) if symbols.tokens[token].trivia) {
            faults.push(
                Diagnostic::new(Code::MisusedName, "a skipped token cannot be described")
                    .at(span, "parse errors never expect this token"),
            );
        } else if let Some(first) = places.insert(symbol, span) {
            faults.push(
                Diagnostic::new(Code::DuplicateName, "this token is described twice")
                    .at(span, "described again here")
                    .at(first, "first described here"),
            );
        }
        descriptions.insert(symbol, text.value.clone());
    }
    descriptions
}

fn check_description(text: &Text) -> Result<(), Diagnostic> {
    if text.value.len() > limits::NAME_BYTES {
        let label = format!("the limit is {} bytes", limits::NAME_BYTES);
        Err(
            Diagnostic::new(Code::LimitExceeded, "this description is too long")
                .at(text.span, label),
        )
    } else if text.value.trim().is_empty() || text.value.contains(|c| c == '\n' || is_harmful(c)) {
        Err(Diagnostic::new(
            Code::InvalidField,
            "a description must be a few words on one line",
        )
        .at(text.span, "")
        .help(r#"parse errors put it after "expected", so write it like `"an expression"`"#))
    } else {
        Ok(())
    }
}
