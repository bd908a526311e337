//! Splits a body into lexemes, and recognises the habits of other notations.

use std::ops::Range;

use super::name::name_length;
use crate::diagnostic::Diagnostic;
use crate::grammar::{Count, quote};
use crate::span::Span;
use crate::spec::text::Text;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Lexeme {
    Name(String),
    Literal(String),
    /// `name:`
    Label(String),
    /// `#Name`
    Variant(String),
    Epsilon,
    Open,
    Close,
    Bar,
    Mark(Count),
    Bang,
    Percent {
        trailing: bool,
    },
    End,
}

const ARROWS: [&str; 7] = ["::=", ":=", "->", "=>", "<-", "→", "="];
const QUOTES: [char; 7] = ['"', '`', '“', '”', '„', '‘', '’'];

/// The lexemes of `body`. The last is `End`.
pub fn lex(body: &Text) -> Result<Vec<(Lexeme, Span)>, Diagnostic> {
    let text = &body.value;
    let mut lexemes = Vec::new();
    let mut at = 0;
    loop {
        at = text.len() - text[at..].trim_start().len();
        let Some((lexeme, length)) = lexeme(body, at)? else {
            lexemes.push((Lexeme::End, body.span_of(at..at)));
            return Ok(lexemes);
        };
        lexemes.push((lexeme, body.span_of(at..at + length)));
        at += length;
    }
}

fn lexeme(body: &Text, at: usize) -> Result<Option<(Lexeme, usize)>, Diagnostic> {
    let rest = &body.value[at..];
    let Some(first) = rest.chars().next() else {
        return Ok(None);
    };
    Ok(Some(match first {
        '(' => (Lexeme::Open, 1),
        ')' => (Lexeme::Close, 1),
        '|' => (Lexeme::Bar, 1),
        '?' => (Lexeme::Mark(Count::Optional), 1),
        '*' => (Lexeme::Mark(Count::ZeroOrMore), 1),
        '+' => (Lexeme::Mark(Count::OneOrMore), 1),
        '!' => (Lexeme::Bang, 1),
        '%' => {
            let trailing = rest.starts_with("%%");
            (Lexeme::Percent { trailing }, 1 + usize::from(trailing))
        }
        '\'' => literal(body, at)?,
        '#' if name_length(&rest[1..]) > 0 => {
            let length = name_length(&rest[1..]);
            (Lexeme::Variant(rest[1..=length].to_owned()), 1 + length)
        }
        _ => {
            let (name, after) = rest.split_at(name_length(rest));
            let colon = after.trim_start().strip_prefix(':');
            match colon.filter(|after| !after.starts_with([':', '='])) {
                _ if name.is_empty() => return Err(stray(body, at, first)),
                _ if name.ends_with('\'') && is_glued_literal(after) => {
                    return Err(glued_literal(body, at..at + name.len()));
                }
                Some(after) => (Lexeme::Label(name.to_owned()), rest.len() - after.len()),
                None if name == "ε" => (Lexeme::Epsilon, name.len()),
                None => (Lexeme::Name(name.to_owned()), name.len()),
            }
        }
    }))
}

/// Whether the text `after` a name's prime reads best as the rest of a literal: `expr')'`.
fn is_glued_literal(after: &str) -> bool {
    let word = after.split(char::is_whitespace).next().unwrap_or("");
    match word.find('\'') {
        Some(1) if word.starts_with([')', '|', '?', '*', '+', '%', ':']) => word.len() == 2,
        Some(_) => !word.starts_with([')', '|', '?', '*', '+', '%', ':']),
        None => false,
    }
}

fn glued_literal(body: &Text, name: Range<usize>) -> Diagnostic {
    let prime = name.end - 1;
    Diagnostic::error("a quote straight after a name is part of the name")
        .at(body.span_of(name), "this is one name, like `E'`")
        .help_with_edits(
            "put a space before the literal",
            body.replace(body.span_of(prime..prime), " "),
        )
}

fn literal(body: &Text, start: usize) -> Result<(Lexeme, usize), Diagnostic> {
    let rest = &body.value[start..];
    let span = |range: Range<usize>| body.span_of(start + range.start..start + range.end);
    let mut text = String::new();
    let mut characters = rest.char_indices().skip(1);
    while let Some((at, c)) = characters.next() {
        text.push(match c {
            '\'' if rest.starts_with("'''") => {
                let error = Diagnostic::error("a quote inside a literal needs a backslash");
                let edits = body.replace(span(0..3), r"'\''");
                return Err(error.at(span(0..3), "").help_with_edits("escape it", edits));
            }
            '\'' => return Ok((Lexeme::Literal(text), at + 1)),
            '\\' => match characters.next() {
                Some((_, c @ ('\'' | '\\'))) => c,
                Some((_, 'n')) => '\n',
                Some((_, 'r')) => '\r',
                Some((_, 't')) => '\t',
                Some((_, c)) => {
                    let edits = body.replace(span(at..at + 1), r"\\");
                    return Err(Diagnostic::error(format!(
                        r"`\{c}` is not an escape in a literal"
                    ))
                    .at(span(at..at + 1 + c.len_utf8()), "")
                    .note(r"the escapes are `\'`, `\\`, `\n`, `\r` and `\t`")
                    .help_with_edits("for a backslash, double it", edits));
                }
                None => break,
            },
            _ => c,
        });
    }
    let error = Diagnostic::error("this literal is never closed");
    let error = error.at(span(0..rest.len()), "it needs a closing `'`");
    Err(if rest.starts_with(r"'\'") {
        let edits = body.replace(span(0..3), r"'\\'");
        error.help_with_edits("for a backslash, double it", edits)
    } else {
        error
    })
}

/// The error for the character `first` at `at`, which begins no lexeme.
fn stray(body: &Text, at: usize, first: char) -> Diagnostic {
    let (before, rest) = body.value.split_at(at);
    let span = |length: usize| body.span_of(at..at + length);
    let inside = &rest[first.len_utf8()..];
    // What stands between `first` and one of `closers`, and the span of all three.
    let enclosed = |closers: &[char]| {
        let (end, closer) = inside.match_indices(closers).next()?;
        Some((&inside[..end], span(first.len_utf8() + end + closer.len())))
    };
    let rewrite = |title: &str, span, help: &str, new: &str| {
        let error = Diagnostic::error(title).at(span, "");
        error.help_with_edits(help, body.replace(span, new))
    };

    let head = before.trim();
    let arrow = ARROWS.iter().find(|&&arrow| rest.starts_with(arrow));
    if let Some(arrow) =
        arrow.filter(|&&a| name_length(head) == head.len() && a != "=" || head.is_empty())
    {
        let end = body.value.len() - rest[arrow.len()..].trim_start().len();
        let edits = body.replace(body.span_of(0..end), "");
        return Diagnostic::error(format!("a body has no `{arrow}`"))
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
                return Diagnostic::error(title).at(span, "").help(help);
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
        '#' => Diagnostic::error(title)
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
