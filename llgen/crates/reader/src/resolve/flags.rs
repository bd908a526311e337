//! Declares the flags, and warns of those that can have no effect.

use super::faults::Faults;
use crate::spec::{Spec, check_name};
use llgen_model::diagnostic::{Code, Diagnostic};
use llgen_model::grammar::{Condition, ExprKind, FlagId, FlagSet, Grammar};
use llgen_model::id::IdVec;
use llgen_model::limits;
use llgen_model::span::Name;

pub fn declare(spec: &Spec, faults: &mut Faults) -> IdVec<FlagId, Name> {
    let mut flags = IdVec::<FlagId, Name>::default();
    for name in spec.flags.iter().map(|flag| flag.name()) {
        faults.ok(check_name("flag", &name));
        match flags.iter().find(|flag| flag.text == name.text) {
            // A dialect may declare a flag of the file that it includes again.
            Some(_) if faults.is_included(name.span) => {}
            Some(first) => faults.push(
                Diagnostic::new(
                    Code::DuplicateName,
                    format!("the flag `{}` is declared twice", name.text),
                )
                .at(name.span, "declared again here")
                .at(first.span, "first declared here"),
            ),
            None if flags.len() == limits::FLAGS => {
                let label = format!("this goes past the limit of {}", limits::FLAGS);
                faults.push(
                    Diagnostic::new(Code::LimitExceeded, "too many flags").at(name.span, label),
                );
                break;
            }
            None => _ = flags.push(name),
        }
    }
    flags
}

pub fn warn_of_unused(grammar: &Grammar, faults: &mut Faults) {
    let tested = grammar
        .expressions()
        .fold(FlagSet::NONE, |all, expr| match expr.kind {
            ExprKind::Guard(Condition::Flags(values)) => all | values.on | values.off,
            _ => all,
        });
    for (flag, Name { text, span }) in grammar.flags.entries() {
        if !tested.contains(flag) && !faults.is_included(*span) {
            faults.push(
                Diagnostic::new(
                    Code::UnusedFlag,
                    format!("no alternative tests the flag `{text}`"),
                )
                .at(*span, "so it has no effect")
                .help(format!(
                    "begin an alternative with `[+{text}]` or `[-{text}]`, or remove it"
                )),
            );
        }
    }
}
