//! Finds the characters that a pattern can begin with.

use regex_syntax::hir::{Class, Hir, HirKind};

use super::fixed_text::Looseness;
use super::nfa::around_tag;
use llgen_model::grammar::{Lookahead, Pattern, letter_cases};

/// Adds them to `ranges`.
pub fn of_pattern(pattern: &Pattern, looseness: Looseness, ranges: &mut Vec<(char, char)>) {
    let text = match pattern {
        Pattern::Regex(regex) => {
            of_hir(&regex.hir, ranges);
            return;
        }
        Pattern::Literal(text) | Pattern::Nested { open: text, .. } => text,
        Pattern::Fenced { open, tag, .. } => match (around_tag(open, tag.is_some()), tag) {
            (["", after], Some(tag)) if of_hir(&tag.hir, ranges) => after,
            ([before, _], _) => before,
        },
    };
    if let Some(first) = text.chars().next() {
        let cases = if looseness.ignore_case {
            letter_cases(first)
        } else {
            vec![first]
        };
        ranges.extend(cases.into_iter().map(|case| (case, case)));
        if first == '\n' && pattern.has_opener() && looseness.any_line_end {
            ranges.push(('\r', '\r'));
        }
    }
}

/// Adds them to `ranges`, and says whether `hir` can match without any.
fn of_hir(hir: &Hir, ranges: &mut Vec<(char, char)>) -> bool {
    match hir.kind() {
        HirKind::Literal(bytes) => {
            let first = String::from_utf8_lossy(&bytes.0).chars().next();
            ranges.extend(first.map(|first| (first, first)));
            false
        }
        HirKind::Class(Class::Unicode(class)) => {
            ranges.extend(class.iter().map(|range| (range.start(), range.end())));
            false
        }
        HirKind::Class(Class::Bytes(class)) => {
            ranges.extend(class.iter().map(|r| (r.start().into(), r.end().into())));
            false
        }
        HirKind::Capture(group) if Lookahead::of(group).is_some() => true,
        HirKind::Repetition(repeat) => of_hir(&repeat.sub, ranges) || repeat.min == 0,
        HirKind::Alternation(choices) => {
            let can_be_empty = choices.iter().filter(|choice| of_hir(choice, ranges));
            can_be_empty.count() > 0
        }
        other => other.subs().iter().all(|part| of_hir(part, ranges)),
    }
}
