//! Finds the tokens with a `^` whose line start a skipped token runs over.

use std::collections::BTreeSet;

use super::finding::{Finding, Subject};
use llgen_lexer::{StateId, shown};
use llgen_model::diagnostic::{Code, Diagnostic, Edit};
use llgen_model::grammar::{Definition, ModeId, Pattern, TokenId};

/// What the examples begin with. The lexer starts after the `x`, within a line.
const LINE_BEFORE: &str = "x\n";

pub fn hidden_anchors(subject: &Subject<'_>) -> Vec<Finding> {
    let automaton = subject.automaton;
    let mut found = Vec::new();
    for (id, purpose) in automaton.modes.entries() {
        let [within_line, line_start, _] = automaton.dfa.starts[id];
        if within_line == line_start {
            continue;
        }
        let mode = purpose.real_mode().unwrap_or(id);
        let (mut tried, mut reported) = (BTreeSet::new(), BTreeSet::new());
        for first in (' '..='~').chain(['\t']) {
            let after = |start: StateId| {
                automaton.dfa.states[start].target(automaton.alphabet.class(first))
            };
            let state = after(line_start);
            if state == after(within_line)
                || skipped_over(subject, mode, &first.to_string()).is_none()
                || !tried.insert(state)
            {
                continue;
            }
            for (token, rest) in automaton.completions(state) {
                let hidden = hidden(subject, mode, token, &format!("{first}{rest}"));
                found.extend(hidden.filter(|_| reported.insert(token)));
            }
        }
    }
    found
}

/// The trivia that runs from the line before into `line`, and how much of `line` it takes.
fn skipped_over(subject: &Subject<'_>, mode: ModeId, line: &str) -> Option<(TokenId, usize)> {
    let found = subject.lex(mode, &format!("{LINE_BEFORE}{line}"), 1);
    let length = found.end.checked_sub(LINE_BEFORE.len())?;
    (length > 0 && subject.is_trivia(found.token)).then_some((found.token, length))
}

/// The warning, if `line` is a `token` at the start of a line but is lost after a line end.
fn hidden(subject: &Subject<'_>, mode: ModeId, token: TokenId, line: &str) -> Option<Finding> {
    let text = format!("{LINE_BEFORE}{line}");
    let is_anchored = subject.lex(mode, &text, LINE_BEFORE.len()).token == token
        && subject.lex(mode, &format!("x{line}"), 1).token != token;
    let (skip, length) = skipped_over(subject, mode, line).filter(|_| is_anchored)?;

    let (mut at, mut is_all_trivia) = (LINE_BEFORE.len() + length, true);
    while at < text.len() {
        let found = subject.lex(mode, &text, at);
        if found.token == token {
            return None;
        }
        (at, is_all_trivia) = (found.end, is_all_trivia && subject.is_trivia(found.token));
    }
    if is_all_trivia && subject.is_trivia(token) {
        return None;
    }

    let (name, skipped) = (subject.name(token), subject.name(skip));
    let skip = subject.definition(mode, skip)?;
    let taken = shown(&text[1..LINE_BEFORE.len() + length]);
    let title = format!("the skipped token `{skipped}` hides the `^` of `{name}`");
    let warning = Diagnostic::new(Code::HiddenAnchor, title)
        .at(
            subject.definition(mode, token)?.span,
            "this matches only at the start of a line",
        )
        .at(skip.span, format!("but this runs past it, taking {taken}"))
        .note(format!(
            "for example, the line {} is no `{name}` unless it comes first",
            shown(line)
        ));
    Some(Finding {
        warning,
        advice: format!("make `{skipped}` stop at each line end"),
        fixes: Vec::from_iter(stop_at_line_ends(skip).map(|edit| vec![edit])),
    })
}

/// The edit for a regex that only repeats one class.
fn stop_at_line_ends(skip: &Definition) -> Option<Edit> {
    let Pattern::Regex(regex) = &skip.pattern else {
        return None;
    };
    let members = match regex.text.strip_suffix('+')? {
        class @ r"\s" => class,
        class => class.strip_prefix('[')?.strip_suffix(']')?,
    };
    if members.contains(['[', ']', '^', '"']) {
        return None;
    }
    let members = members
        .replace('\t', r"\t")
        .replace('\r', r"\r")
        .replace('\n', r"\n");
    let blanks = match members.contains(r"\s") {
        true => format!(r"[{members}--\r\n]"),
        false => format!("[{}]", members.replace(r"\r", "").replace(r"\n", "")),
    };
    Some(Edit::new(
        skip.span,
        format!(r#"Regex(r"{blanks}+|[\r\n]")"#),
    ))
}
