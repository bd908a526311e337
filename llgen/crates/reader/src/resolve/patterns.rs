//! Checks the pattern of a token, so that it cannot match the empty string.

use super::faults::Faults;
use super::regex::{Regexes, can_be_empty};
use crate::spec::{self, Text};
use llgen_model::diagnostic::{Code, Diagnostic};
use llgen_model::grammar::{Pattern, Regex};
use llgen_model::limits;
use llgen_model::span::Span;

pub fn resolve(
    pattern: &spec::Pattern,
    regexes: &mut Regexes,
    faults: &mut Faults,
) -> Option<Pattern> {
    let mut fixed = |what, text: &Text| faults.ok(fixed_text(what, &text.value, text.span));
    match pattern {
        spec::Pattern::Literal(text) => fixed("literal", text).map(Pattern::Literal),
        spec::Pattern::Regex(text) => {
            let regex = regexes.compile(text, faults)?;
            if can_be_empty(&regex.hir) {
                faults.push(empty_match(text));
            }
            Some(Pattern::Regex(regex))
        }
        spec::Pattern::Nested { open, close } => {
            let span = close.span;
            let (open, close) = fixed("opener", open).zip(fixed("closer", close))?;
            if open.starts_with(&close) {
                faults.push(
                    Diagnostic::new(Code::InvalidToken, "this token cannot nest")
                        .at(span, "an inner opener would be read as this closer")
                        .help("use `Fenced`, which ends at the first closer"),
                );
            }
            Some(Pattern::Nested { open, close })
        }
        spec::Pattern::Fenced { open, close, tag } => {
            let fences = fixed("opener", open).zip(fixed("closer", close));
            let tag = tag.as_ref().and_then(|text| {
                let regex = regexes.compile(text, faults)?;
                check_tag(&regex, text.span, [open, close], faults);
                Some(regex)
            });
            fences.map(|(open, close)| Pattern::Fenced { open, close, tag })
        }
    }
}

/// The `text` of a literal, an opener or a closer, if its length is sound.
pub fn fixed_text(what: &str, text: &str, span: Span) -> Result<String, Diagnostic> {
    if text.is_empty() {
        let error = Diagnostic::new(Code::InvalidToken, format!("this {what} is empty"));
        Err(error.at(span, "it needs at least one character"))
    } else if text.len() > limits::LITERAL_BYTES {
        let error = Diagnostic::new(Code::LimitExceeded, format!("this {what} is too long"));
        Err(error.at(
            span,
            format!("the limit is {} bytes", limits::LITERAL_BYTES),
        ))
    } else {
        Ok(text.to_owned())
    }
}

fn empty_match(text: &Text) -> Diagnostic {
    let error = Diagnostic::new(Code::InvalidToken, "this token can match the empty string")
        .at(text.span, "a token must take at least one character");
    let end = text.value.len();
    let one_starred_item = text.value.strip_suffix('*');
    match one_starred_item.filter(|item| !item.contains(['*', '?', '|', '{'])) {
        Some(_) => error.help_with_edits(
            "use `+`, and write `?` after the token where a rule can do without it",
            text.replace(text.span_of(end - 1..end), "+"),
        ),
        None => error.help(
            "require a character, and write `?` after the token where a rule can do without it",
        ),
    }
}

fn check_tag(tag: &Regex, span: Span, fences: [&Text; 2], faults: &mut Faults) {
    if tag.has_trailing_context() || !tag.hir.properties().look_set().is_empty() {
        faults.push(
            Diagnostic::new(
                Code::InvalidToken,
                "a tag cannot hold an anchor or a lookahead",
            )
            .at(span, ""),
        );
    }
    for (what, fence) in ["opener", "closer"].into_iter().zip(fences) {
        if fence.value.matches("{}").count() != 1 && !fence.value.is_empty() {
            faults.push(
                Diagnostic::new(
                    Code::InvalidToken,
                    format!("with a tag, the {what} must hold `{{}}` once"),
                )
                .at(fence.span, "`{}` marks the place of the tag")
                .help(r#"write it like `Fenced(open: "[{}[", close: "]{}]", tag: "=*")`"#),
            );
        } else if fence.value == "{}" && can_be_empty(&tag.hir) {
            faults.push(
                Diagnostic::new(Code::InvalidToken, format!("this {what} can be empty"))
                    .at(fence.span, "it is only the tag")
                    .at(span, "which can match the empty string"),
            );
        }
    }
}
