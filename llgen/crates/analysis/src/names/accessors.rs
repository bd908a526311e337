//! Names the accessors of a struct view.

use super::scope::{Claim, Scope};
use super::words::Words;
use crate::views::{Field, Selection};
use llgen_model::diagnostic::{Code, Diagnostic};
use llgen_model::grammar::{Grammar, Symbol, TokenId};
use llgen_model::id::IdVec;

/// What every view has already.
const METHODS: [&str; 5] = ["cast", "clone", "node", "span", "text"];

pub fn assign(
    grammar: &Grammar,
    tokens: &IdVec<TokenId, String>,
    fields: &[Field],
    diagnostics: &mut Vec<Diagnostic>,
) -> Vec<String> {
    check_operands(fields, diagnostics);
    let default = |name: &str, suffix| {
        let name = Words::of(name).snake();
        Claim::Default(vec![name.clone(), name + suffix])
    };
    let claims = fields.iter().map(|field| match &field.selection {
        Selection::Before(name) | Selection::After(name) => Claim::Settled((*name).into()),
        Selection::Label(label) => Claim::Chosen {
            what: "label",
            text: label,
            span: field.span,
            name: Words::of(label).snake(),
        },
        &Selection::Symbol(Symbol::Token(token)) => match grammar.tokens[token].declared {
            true => default(&grammar.tokens[token].name, "_token"),
            false => default(&tokens[token], "_token"),
        },
        &Selection::Symbol(rule) => default(grammar.name(rule), "_node"),
    });
    Scope::new("accessor", &METHODS).assign(claims, diagnostics)
}

/// Reports the labels in an operator that take the name of one of its operands.
fn check_operands(fields: &[Field], diagnostics: &mut Vec<Diagnostic>) {
    for operand in fields {
        let (name, side) = match operand.selection {
            Selection::Before(name) => (name, "before"),
            Selection::After(name) => (name, "after"),
            _ => continue,
        };
        for field in fields {
            if let Selection::Label(label) = &field.selection
                && Words::of(label).snake() == name
            {
                let title = format!("the label `{label}` clashes with the operator's `{name}`");
                let error = Diagnostic::new(Code::RustNameClash, title)
                    .at(field.span, format!("this would be the accessor `{name}`"))
                    .note(format!("`{name}` gives the operand {side} the operator"))
                    .help("rename the label");
                diagnostics.push(error);
            }
        }
    }
}
