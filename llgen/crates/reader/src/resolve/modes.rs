//! Builds each mode of the lexer: its patterns, in the order that breaks ties.

use std::collections::BTreeMap;

use super::faults::Faults;
use super::patterns;
use super::regex::Regexes;
use super::symbols::Symbols;
use crate::spec::{Spec, Switch, Text, check_name};
use llgen_model::diagnostic::{Code, Diagnostic};
use llgen_model::grammar::{Availability, Definition, Mode, ModeId, ModeSwitch, Pattern, Symbol};
use llgen_model::id::{Id, IdVec};

pub fn resolve(
    spec: &Spec,
    symbols: &Symbols,
    regexes: &mut Regexes,
    faults: &mut Faults,
) -> IdVec<ModeId, Mode> {
    let names = spec.modes.iter().map(|mode| mode.name.value.as_str());
    let ids: BTreeMap<_, _> = names.zip((0..).map(ModeId::new)).collect();
    let literals_in = spec.literals_in.as_ref();
    let literals_in = literals_in.and_then(|name| mode_id(name, &ids, faults));
    let mut modes = IdVec::default();
    for mode in &spec.modes {
        let is_main = modes.is_empty();
        let entries = mode.value.as_deref().unwrap_or_default();
        let mut definitions = Vec::new();
        if ids[&*mode.name.value] == literals_in.unwrap_or(ModeId::MAIN) {
            definitions.extend(undeclared_literals(symbols));
        }
        if !is_main {
            faults.ok(check_name("mode", &mode.name.name()));
            if entries.is_empty() && definitions.is_empty() && spec.has_all_names {
                let title = format!("the mode `{}` has no tokens", mode.name.value);
                faults.push(
                    Diagnostic::new(Code::InvalidMode, title).at(mode.span, "it can match nothing"),
                );
            }
        }
        for entry in entries {
            let Some(form) = &entry.value else { continue };
            let switch = form.switch.as_ref().and_then(|(switch, _)| match switch {
                Switch::Push(name) => mode_id(name, &ids, faults).map(ModeSwitch::Push),
                Switch::Replace(name) => mode_id(name, &ids, faults).map(ModeSwitch::Replace),
                Switch::Pop => Some(ModeSwitch::Pop),
            });
            let pattern = form.pattern.as_ref();
            let pattern = pattern.and_then(|pattern| patterns::resolve(pattern, regexes, faults));
            if let (Some(Symbol::Token(token)), Some(pattern)) =
                (symbols.get(&entry.name.value), pattern)
            {
                let span = form.span;
                definitions.push(Definition {
                    token,
                    pattern,
                    switch,
                    availability: form.availability,
                    span,
                    entry: Some(entry.name.span.to(entry.span)),
                });
            }
        }
        let name = mode.name.value.clone();
        modes.push(Mode { name, definitions });
    }
    check_pops_in_main(spec, &ids, faults);
    modes
}

fn undeclared_literals(symbols: &Symbols) -> impl Iterator<Item = Definition> {
    let undeclared = symbols
        .tokens
        .entries()
        .filter(|(_, token)| !token.declared);
    undeclared.filter_map(|(id, token)| {
        Some(Definition {
            token: id,
            pattern: Pattern::Literal(token.literal.clone()?),
            switch: None,
            availability: Availability::Always,
            span: token.span,
            entry: None,
        })
    })
}

fn mode_id(name: &Text, ids: &BTreeMap<&str, ModeId>, faults: &mut Faults) -> Option<ModeId> {
    let id = ids.get(name.value.as_str()).copied();
    if id.is_none() {
        let advise = |error: Diagnostic| error.help("declare it in `modes`");
        faults.undefined("mode", &name.name(), ids.keys().copied(), advise);
    }
    id
}

/// A `Pop` in the main mode has a mode to return to only if some token enters the main mode.
fn check_pops_in_main(spec: &Spec, ids: &BTreeMap<&str, ModeId>, faults: &mut Faults) {
    let mut entries = spec
        .modes
        .iter()
        .filter_map(|mode| mode.value.as_ref())
        .flatten();
    let may_push_main = entries.any(
        |entry| match entry.value.as_ref().map(|form| &form.switch) {
            Some(Some((Switch::Push(name) | Switch::Replace(name), _))) => {
                name.value == "main" || !ids.contains_key(&*name.value)
            }
            Some(_) => false,
            None => true,
        },
    );
    if may_push_main || !spec.has_all_names {
        return;
    }
    for entry in spec.modes[0].value.iter().flatten() {
        if let Some((Switch::Pop, span)) =
            entry.value.as_ref().and_then(|form| form.switch.as_ref())
        {
            faults.push(
                Diagnostic::new(Code::InvalidMode, "this `Pop` has no mode to return to")
                    .at(*span, "in the mode `main`, which no token pushes")
                    .help("move the token into the mode that it should end"),
            );
        }
    }
}
