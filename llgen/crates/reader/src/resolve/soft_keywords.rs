//! Links each soft keyword to the token that it may also stand for.

use std::collections::BTreeMap;

use super::faults::Faults;
use super::symbols::Symbols;
use crate::spec::Spec;
use llgen_model::diagnostic::{Code, Diagnostic};
use llgen_model::grammar::{Symbol, TokenId, quote};
use llgen_model::span::Name;

pub fn resolve(spec: &Spec, symbols: &mut Symbols, faults: &mut Faults) {
    let mut listed = BTreeMap::new();
    for entry in &spec.soft_keywords {
        let target = target(&entry.name.name(), symbols, faults);
        for word in entry.value.iter().flatten() {
            let word = word.name();
            let Some(keyword) = faults.ok(keyword(&word, symbols)) else {
                continue;
            };
            if let Some(first) = listed.insert(keyword, word.span) {
                faults.push(
                    Diagnostic::new(
                        Code::DuplicateName,
                        format!("the soft keyword `{}` is given twice", word.text),
                    )
                    .at(word.span, "given again here")
                    .at(first, "first given here")
                    .note("a keyword can stand for only one token"),
                );
            }
            symbols.tokens[keyword].stands_for = target;
        }
    }
}

/// The token that keywords stand for. It has no fixed text, so it is never a keyword itself.
fn target(name: &Name, symbols: &Symbols, faults: &mut Faults) -> Option<TokenId> {
    symbols.name_token(name, faults, |problem| {
        let title = format!("a keyword cannot stand for `{}`", name.text);
        Diagnostic::new(Code::MisusedName, title).at(name.span, problem)
    })
}

fn keyword(word: &Name, symbols: &Symbols) -> Result<TokenId, Diagnostic> {
    let text = &word.text;
    let refuse = |label: &str| {
        Diagnostic::new(
            Code::MisusedName,
            format!("`{text}` cannot be a soft keyword"),
        )
        .at(word.span, label)
    };
    let id = match (symbols.find_literal(word)?, symbols.get(text)) {
        (Some(id), _) | (None, Some(Symbol::Token(id))) => id,
        _ => {
            let title = format!("the soft keyword `{text}` has no effect");
            let warning = Diagnostic::new(Code::UnusedSoftKeyword, title);
            return Err(
                match text.strip_prefix('\'').and_then(|t| t.strip_suffix('\'')) {
                    Some(bare) => refuse("these quotes are not part of it")
                        .help(format!("write `\"{bare}\"`")),
                    None => warning.at(word.span, format!("no rule uses {}", quote(text))),
                },
            );
        }
    };
    match &symbols.tokens[id] {
        token if token.trivia => Err(refuse("rules never see a skipped token")),
        token if token.literal.is_none() => Err(refuse("this token is not a literal")),
        _ => Ok(id),
    }
}
