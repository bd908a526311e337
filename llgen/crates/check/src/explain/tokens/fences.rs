//! Finds the fenced tokens that, when empty, are read as the longer opener of another: `/**/`.

use super::finding::{Finding, Subject};
use llgen_lexer::shown;
use llgen_model::diagnostic::{Code, Diagnostic};
use llgen_model::grammar::{Definition, ModeId, Pattern};
use llgen_model::limits;

pub fn overlapping_fences(subject: &Subject<'_>) -> Vec<Finding> {
    let definitions = subject.definitions.iter().flatten();
    let found = definitions.filter_map(|&(mode, definition)| overlap(subject, mode, definition));
    found.take(limits::FAULTS_SHOWN).collect()
}

/// The opener and the closer, if they are fixed.
fn delimiters(definition: &Definition) -> Option<(&str, &str)> {
    match &definition.pattern {
        Pattern::Fenced {
            open,
            close,
            tag: None,
        }
        | Pattern::Nested { open, close } => Some((open, close)),
        _ => None,
    }
}

fn overlap(subject: &Subject<'_>, mode: ModeId, short: &Definition) -> Option<Finding> {
    let (open, close) = delimiters(short)?;
    let empty = format!("{open}{close}");
    if !subject.lex(mode, &empty, 0).token.is_built_in() {
        return None;
    }
    let ordinary = subject.grammar.modes[mode]
        .definitions
        .iter()
        .filter(|d| !d.is_contextual());
    let openers = ordinary.filter_map(|other| Some((other, delimiters(other)?.0)));
    let longer = openers.filter(|(_, other)| other.len() > open.len() && empty.starts_with(other));
    let (long, opener) = longer.max_by_key(|(_, opener)| opener.len())?;

    let (name, other) = (subject.name(short.token), subject.name(long.token));
    let title = format!("an empty `{name}` is read as the start of a `{other}`");
    let warning = Diagnostic::new(Code::OverlappingFence, title)
        .at(
            short.span,
            format!("{} should be one of these", shown(&empty)),
        )
        .at(long.span, format!("but {} opens this", shown(opener)))
        .note("the longer opener wins, and the token then runs on to the next closer");
    let (advice, form) = match subject.is_trivia(short.token) {
        true => (
            "add a literal for the empty case",
            format!("Skip(Literal({empty:?}))"),
        ),
        false => (
            "add a literal for the empty case, and let the rules take it too",
            format!("Literal({empty:?})"),
        ),
    };
    let new_name = subject.fresh_name(&format!("Empty{}", subject.names.tokens[short.token]));
    let edit = subject.declare_last(mode, &new_name, &form);
    Some(Finding {
        warning,
        advice: advice.to_owned(),
        fixes: Vec::from_iter(edit.map(|edit| vec![edit])),
    })
}
