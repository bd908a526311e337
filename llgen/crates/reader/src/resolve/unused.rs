//! Warns of tokens that no rule uses, and modes that the lexer never enters.

use super::faults::Faults;
use llgen_model::diagnostic::{Code, Diagnostic};
use llgen_model::grammar::{ExprKind, Grammar, ModeId, Symbol};

use crate::spec::Spec;

pub fn warn(grammar: &Grammar, spec: &Spec, faults: &mut Faults) {
    let mut entered = grammar.modes.map(|_| false);
    let mut pending = vec![ModeId::MAIN];
    while let Some(mode) = pending.pop() {
        if !std::mem::replace(&mut entered[mode], true) {
            let definitions = grammar.modes[mode].definitions.iter();
            pending.extend(definitions.filter_map(|definition| definition.switch?.target()));
        }
    }
    for (mode, _) in spec
        .modes
        .iter()
        .zip(entered.iter())
        .filter(|(_, entered)| !**entered)
    {
        let name = mode.name.name();
        faults.push(
            Diagnostic::new(
                Code::UnusedMode,
                format!("the lexer never enters the mode `{}`", name.text),
            )
            .at(name.span, "")
            .help(format!(
                "wrap the token that begins it in `Push(\"{}\", ..)`",
                name.text
            )),
        );
    }

    let mut used = grammar.tokens.map(|token| !token.declared || token.trivia);
    for expr in grammar.expressions() {
        if let ExprKind::Symbol(Symbol::Token(token)) = expr.kind {
            used[token] = true;
        }
    }
    for (id, token) in grammar.tokens.entries() {
        if !used[id] && !token.stands_for.is_some_and(|target| used[target]) {
            let mut of_layout = spec.layout.iter().flat_map(|layout| layout.tokens());
            let is_implied = grammar.implied.contains_key(&id);
            let label = match is_implied {
                true => "so it is never implied",
                false => "input that holds it can never parse",
            };
            let help = match of_layout.any(|name| name.value == token.name) {
                _ if is_implied || grammar.declared.contains_key(&id) => {
                    "use it in a rule, or remove it"
                }
                true => "use it in a rule, or remove it from `layout`",
                false => "use it in a rule, remove it, or wrap it in `Skip(..)` to ignore it",
            };
            faults.push(
                Diagnostic::new(
                    Code::UnusedToken,
                    format!("no rule uses the token `{}`", token.name),
                )
                .at(token.span, label)
                .help(help),
            );
        }
    }
}
