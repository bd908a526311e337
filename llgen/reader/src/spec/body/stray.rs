//! Explains a character that means nothing in a body, often a habit from another notation.

use super::name::name_length;
use crate::spec::text::Text;
use llgen_model::diagnostic::{Code, Diagnostic};
use llgen_model::grammar::quote;

const ARROWS: [&str; 7] = ["::=", ":=", "->", "=>", "<-", "→", "="];
const QUOTES: [char; 7] = ['"', '`', '“', '”', '„', '‘', '’'];

/// The error for the character `first` at `at`, which begins no lexeme.
pub fn stray(body: &Text, at: usize, first: char) -> Diagnostic {
    let (before, rest) = body.value.split_at(at);
    let span = |length: usize| body.span_of(at..at + length);
    let inside = &rest[first.len_utf8()..];
    // What stands between `first` and one of `closers`, and the span of all three.
    let enclosed = |closers: &[char]| {
        let (end, closer) = inside.match_indices(closers).next()?;
        Some((&inside[..end], span(first.len_utf8() + end + closer.len())))
    };
    let rewrite = |title: &str, span, help: &str, new: &str| {
        let error = Diagnostic::new(Code::InvalidBody, title).at(span, "");
        error.help_with_edits(help, body.replace(span, new))
    };

    let head = before.trim();
    let arrow = ARROWS.iter().find(|&&arrow| rest.starts_with(arrow));
    // After a name, `=` is likelier to be a literal without its quotes.
    if let Some(&arrow) = arrow
        && (head.is_empty() || (arrow != "=" && name_length(head) == head.len()))
    {
        let end = body.value.len() - rest[arrow.len()..].trim_start().len();
        let edits = body.replace(body.span_of(0..end), "");
        return Diagnostic::new(Code::InvalidBody, format!("a body has no `{arrow}`"))
            .at(
                span(arrow.len()),
                "the rule's name already stands before the colon",
            )
            .help_with_edits("write only the right-hand side", edits);
    }
    if QUOTES.contains(&first)
        && let Some((text, span)) = enclosed(&QUOTES)
    {
        let title = "a literal takes straight single quotes";
        return rewrite(title, span, "change the quotes", &quote(text));
    }
    if let ('{', Some((text, span))) = (first, enclosed(&['}']))
        && text.contains(|c: char| c.is_ascii_digit())
        && text.chars().all(|c| matches!(c, '0'..='9' | ',' | ' '))
    {
        return Diagnostic::new(Code::InvalidBody, "counted repeats are not supported in a body")
            .at(span, "")
            .help("write the item out, as in `a a a?` for two or three, or use `+` and count after parsing");
    }
    let (closer, mark) = match first {
        '[' => (']', "?"),
        '{' => ('}', "*"),
        _ => ('>', ""),
    };
    if let ('[' | '{' | '<', Some((text, span))) = (first, enclosed(&[closer])) {
        let title = format!("`{first} {closer}` means nothing in a body");
        let text = text.trim();
        let help = match (first, name_length(text) == text.len()) {
            ('<', true) => Some(("write the bare name", text.to_owned())),
            ('<', false) => None,
            _ if text.contains('-') && !text.contains([' ', '\'']) => {
                let help = "a class of characters belongs in a `Regex` token";
                return Diagnostic::new(Code::InvalidBody, title)
                    .at(span, "")
                    .help(help);
            }
            (_, true) => Some(("use a mark", format!("{text}{mark}"))),
            (_, false) => Some(("use a group and a mark", format!("({text}){mark}"))),
        };
        if let Some((help, new)) = help {
            return rewrite(&title, span, help, &new);
        }
    }
    let is_end = |c: char| c.is_whitespace() || "()|'".contains(c) || c.is_alphabetic();
    let word = &rest[..first.len_utf8() + inside.find(is_end).unwrap_or(inside.len())];
    let title = format!("unexpected `{word}` in a body");
    match first {
        '#' => Diagnostic::new(Code::InvalidBody, title)
            .at(span(word.len()), "")
            .help("a variant is written `#Name`, and the literal `'#'`"),
        _ => rewrite(
            &title,
            span(word.len()),
            "to match this text, quote it",
            &quote(word),
        ),
    }
}
