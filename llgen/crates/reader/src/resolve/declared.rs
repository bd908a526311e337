//! Links each `Declared` token to the token that it is made from, and checks the uses of
//! `@declare` and `@hide`.

use std::collections::{BTreeMap, BTreeSet};

use super::faults::Faults;
use super::symbols::Symbols;
use crate::spec::{Derivation, Spec};
use llgen_model::diagnostic::{Code, Diagnostic};
use llgen_model::grammar::{Expr, ExprKind, Grammar, RuleId, Symbol, TokenId, Wrapper};
use llgen_model::limits;
use llgen_model::span::{Name, Span};

pub fn resolve(spec: &Spec, symbols: &Symbols, faults: &mut Faults) -> BTreeMap<TokenId, TokenId> {
    let mut declared = BTreeMap::new();
    for entry in spec.tokens() {
        let derivation = entry.value.as_ref().and_then(|it| it.derivation.as_ref());
        if let Some(Derivation::Declared(name)) = derivation
            && let Some(Symbol::Token(kind)) = symbols.get(&entry.name.value)
            && let Some(base) = base(&name.name(), symbols, faults)
        {
            declared.insert(kind, base);
        }
    }
    declared
}

fn base(name: &Name, symbols: &Symbols, faults: &mut Faults) -> Option<TokenId> {
    symbols.name_token(name, faults, |problem| {
        let title = format!("a `Declared` token cannot be made from `{}`", name.text);
        Diagnostic::new(Code::InvalidDeclaration, title).at(name.span, problem)
    })
}

/// Checks that each `@declare` and `@hide` holds exactly one token, which has a text.
pub fn check(grammar: &Grammar, faults: &mut Faults) {
    let mut judge = Judge {
        grammar,
        rules: BTreeMap::new(),
    };
    let mut reported = BTreeSet::new();
    for expr in grammar.expressions() {
        if let ExprKind::Wrapped(how @ (Wrapper::Declare(_) | Wrapper::Hide(_)), inner) = &expr.kind
            && let Err(Flaw { span, label }) = judge.one_token(inner, 0)
            && reported.insert(span)
        {
            let form = if matches!(how, Wrapper::Hide(_)) {
                "@hide"
            } else {
                "@declare"
            };
            let title = format!("`{form}` must hold exactly one token");
            let mut error = Diagnostic::new(Code::InvalidDeclaration, title).at(span, label);
            if !expr.span.contains(span) {
                error = error.at(expr.span, "it is used here");
            }
            let help = format!(
                "put `{form}` around the name alone; a flag can tell a rule below which kind to give it"
            );
            faults.push(grammar.with_origin(error.help(help), expr.id));
        }
    }
}

/// Why something is not always one token.
#[derive(Clone, Copy)]
struct Flaw {
    span: Span,
    label: &'static str,
}

struct Judge<'a> {
    grammar: &'a Grammar,
    rules: BTreeMap<RuleId, Result<(), Flaw>>,
}

impl Judge<'_> {
    fn one_token(&mut self, expr: &Expr, depth: usize) -> Result<(), Flaw> {
        let flaw = |label| {
            Err(Flaw {
                span: expr.span,
                label,
            })
        };
        let mut parts = expr.children();
        match expr.kind {
            _ if depth > 2 * limits::WRITTEN_OUT_DEPTH => flaw("this leads through too many rules"),
            ExprKind::Symbol(Symbol::Token(token))
                if token == TokenId::END || self.grammar.implied.contains_key(&token) =>
            {
                flaw("this has no text")
            }
            ExprKind::Symbol(Symbol::Token(_)) => Ok(()),
            ExprKind::Symbol(Symbol::Rule(id)) => {
                let rule = &self.grammar.rules[id];
                if rule.is_operators() {
                    return flaw("this can be several tokens");
                }
                if let Some(&known) = self.rules.get(&id) {
                    return known;
                }
                // A way back to the rule is left recursion, which has an error of its own.
                self.rules.insert(id, Ok(()));
                let verdict = (rule.alternatives.iter())
                    .try_for_each(|it| self.one_token(&it.body, depth + 1));
                self.rules.insert(id, verdict);
                verdict
            }
            ExprKind::Repeat(_) => flaw("this need not match exactly once"),
            ExprKind::Wrapped(Wrapper::Scope, _) => flaw("a scope cannot stand inside it"),
            ExprKind::Choice(_) => parts
                .iter()
                .try_for_each(|it| self.one_token(it, depth + 1)),
            _ => {
                parts.retain(|part| !part.is_only_guards());
                match parts[..] {
                    [] => flaw("this is no token"),
                    [only] => self.one_token(only, depth + 1),
                    _ => flaw("this is more than one token"),
                }
            }
        }
    }
}
