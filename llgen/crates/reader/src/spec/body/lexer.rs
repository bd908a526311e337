//! Splits a body into lexemes.

use std::ops::Range;

use super::name::name_length;
use super::node::FlagValue;
use super::stray::stray;
use crate::spec::text::Text;
use llgen_model::diagnostic::{Code, Diagnostic};
use llgen_model::grammar::Count;
use llgen_model::limits;
use llgen_model::span::{Name, Span};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Lexeme {
    Name(String),
    Literal(String),
    /// `name<`
    Template(String),
    /// `,` and `>` are lexemes only among the arguments of a template.
    Comma,
    CloseAngle,
    /// `name:`
    Label(String),
    /// `#Name`
    Variant(String),
    Epsilon,
    Dollar,
    Open,
    Close,
    Bar,
    Mark(Count),
    Bang,
    Percent {
        trailing: bool,
    },
    /// `&` or `&!`, straight before what it looks at.
    Ampersand {
        is_negated: bool,
    },
    /// `~`, straight before what it excludes.
    Tilde,
    /// `@name`
    BuiltIn(String),
    /// `@name<`
    BuiltInUse(String),
    /// `[+f, -g]`
    Flags(Vec<FlagValue>),
    End,
}

/// The lexemes of `body`. The last is `End`. `parts` counts those of all bodies so far.
pub fn lex(body: &Text, parts: &mut usize) -> Result<Vec<(Lexeme, Span)>, Diagnostic> {
    let mut lexemes = Vec::new();
    for found in scan(body) {
        let (lexeme, range) = found?;
        let span = body.span_of(range);
        *parts += 1;
        if *parts > limits::BODY_PARTS {
            return Err(
                Diagnostic::new(Code::LimitExceeded, "the rules are too long")
                    .at(
                        span,
                        format!("this goes past the limit of {}", limits::BODY_PARTS),
                    )
                    .note("each name, literal, label and mark in every body counts"),
            );
        }
        lexemes.push((lexeme, span));
    }
    let end = body.value.len();
    lexemes.push((Lexeme::End, body.span_of(end..end)));
    Ok(lexemes)
}

/// The lexemes of `body` around its faults, each with its range in the value of the string.
pub fn lex_leniently(body: &Text) -> impl Iterator<Item = (Lexeme, Range<usize>)> {
    let mut faults = 0;
    // Explaining a fault may search the rest of the body, so only so many are passed over.
    let is_within_limit = move |found: &Result<_, _>| {
        faults += usize::from(found.is_err());
        faults <= limits::FAULTS_SHOWN
    };
    scan(body).take_while(is_within_limit).flatten()
}

/// Each lexeme or fault in turn. After a fault it goes on behind the name or character there.
fn scan(body: &Text) -> impl Iterator<Item = Result<(Lexeme, Range<usize>), Diagnostic>> {
    let text = &body.value;
    let (mut at, mut open_templates) = (0, 0);
    std::iter::from_fn(move || {
        let rest = text[at..].trim_start();
        let (start, first) = (text.len() - rest.len(), rest.chars().next()?);
        let found = lexeme(body, start, first, open_templates > 0);
        at = start
            + match &found {
                Ok((_, length)) => *length,
                Err(_) => name_length(rest).max(first.len_utf8()),
            };
        match found {
            Ok((Lexeme::Template(_) | Lexeme::BuiltInUse(_), _)) => open_templates += 1,
            Ok((Lexeme::CloseAngle, _)) => open_templates -= 1,
            _ => {}
        }
        Some(found.map(|(lexeme, _)| (lexeme, start..at)))
    })
}

/// The lexeme that begins with the character `first` at `at`, and its length.
fn lexeme(
    body: &Text,
    at: usize,
    first: char,
    in_arguments: bool,
) -> Result<(Lexeme, usize), Diagnostic> {
    let rest = &body.value[at..];
    Ok(match first {
        '(' => (Lexeme::Open, 1),
        ')' => (Lexeme::Close, 1),
        '|' => (Lexeme::Bar, 1),
        ',' if in_arguments => (Lexeme::Comma, 1),
        '>' if in_arguments => (Lexeme::CloseAngle, 1),
        '?' => (Lexeme::Mark(Count::Optional), 1),
        '*' => (Lexeme::Mark(Count::ZeroOrMore), 1),
        '+' => (Lexeme::Mark(Count::OneOrMore), 1),
        '!' => (Lexeme::Bang, 1),
        '$' => (Lexeme::Dollar, 1),
        '%' => {
            let trailing = rest.starts_with("%%");
            (Lexeme::Percent { trailing }, 1 + usize::from(trailing))
        }
        '\'' => literal(body, at)?,
        '&' if begins_operand(&rest[1..]) => (Lexeme::Ampersand { is_negated: false }, 1),
        '&' if rest.strip_prefix("&!").is_some_and(begins_operand) => {
            (Lexeme::Ampersand { is_negated: true }, 2)
        }
        '~' if begins_operand(&rest[1..]) => (Lexeme::Tilde, 1),
        '@' if name_length(&rest[1..]) > 0 => {
            let (name, after) = rest[1..].split_at(name_length(&rest[1..]));
            match after.starts_with('<') {
                true => (Lexeme::BuiltInUse(name.to_owned()), name.len() + 2),
                false => (Lexeme::BuiltIn(name.to_owned()), name.len() + 1),
            }
        }
        '[' => flags(body, at).ok_or_else(|| stray(body, at, first))?,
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
                None if after.starts_with('<') && !after.starts_with("<-") => {
                    (Lexeme::Template(name.to_owned()), name.len() + 1)
                }
                None if name == "ε" => (Lexeme::Epsilon, name.len()),
                None => (Lexeme::Name(name.to_owned()), name.len()),
            }
        }
    })
}

fn begins_operand(text: &str) -> bool {
    text.starts_with(['\'', '(', '$', '@', '~']) || name_length(text) > 0
}

/// The list of flags that begins at `at` and its length, if it is one.
fn flags(body: &Text, at: usize) -> Option<(Lexeme, usize)> {
    let offset = |rest: &str| body.value.len() - rest.len();
    let mut values = Vec::new();
    let mut rest = &body.value[at..];
    while let Some(next) = rest.strip_prefix(if values.is_empty() { '[' } else { ',' }) {
        let signed = next.trim_start();
        let word = signed.strip_prefix(['+', '-'])?;
        let (text, after) = word.split_at(Some(name_length(word)).filter(|&length| length > 0)?);
        let name = Name {
            text: text.to_owned(),
            span: body.span_of(offset(word)..offset(after)),
        };
        let is_on = signed.starts_with('+');
        values.push(FlagValue { name, is_on });
        rest = after.trim_start();
    }
    Some((Lexeme::Flags(values), offset(rest.strip_prefix(']')?) - at))
}

/// Whether the text `after` a name's prime reads best as the rest of a literal: `expr')'`.
fn is_glued_literal(after: &str) -> bool {
    let end = after.find(|c: char| c == '\'' || c.is_whitespace());
    let Some((text, rest)) = end.map(|end| after.split_at(end)) else {
        return false;
    };
    // After notation, a quote may instead open the next literal: `E'|'x'`.
    let is_notation = text.starts_with(['(', ')', '|', '?', '*', '+', '%', ':', '<', ',', '>']);
    rest.strip_prefix('\'').is_some_and(|next| {
        !is_notation || (text.len() == 1 && next.chars().next().is_none_or(char::is_whitespace))
    })
}

fn glued_literal(body: &Text, name: Range<usize>) -> Diagnostic {
    let prime = name.end - 1;
    Diagnostic::new(
        Code::InvalidBody,
        "a quote straight after a name is part of the name",
    )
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
                let error = Diagnostic::new(
                    Code::InvalidBody,
                    "a quote inside a literal needs a backslash",
                );
                let edits = body.replace(span(0..3), r"'\''");
                return Err(error.at(span(0..3), "").help_with_edits("escape it", edits));
            }
            '\'' => return Ok((Lexeme::Literal(text), at + 1)),
            '\\' => match characters.next() {
                Some((_, c @ ('\'' | '\\'))) => c,
                Some((_, 'n')) => '\n',
                Some((_, 'r')) => '\r',
                Some((_, 't')) => '\t',
                Some((_, 'u' | 'x' | '0'..='9')) => {
                    return Err(Diagnostic::new(Code::InvalidBody, "a literal has no numeric escapes")
                        .at(span(at..at + 2), "")
                        .help(r#"write the character itself, or use RON's escape in a string without `r`: `"'\u{e9}'"`"#));
                }
                Some((_, c)) => {
                    let edits = body.replace(span(at..at + 1), r"\\");
                    return Err(Diagnostic::new(
                        Code::InvalidBody,
                        format!(r"`\{c}` is not an escape in a literal"),
                    )
                    .at(span(at..at + 1 + c.len_utf8()), "")
                    .note(r"the escapes are `\'`, `\\`, `\n`, `\r` and `\t`")
                    .help_with_edits("for a backslash, double it", edits));
                }
                None => break,
            },
            _ => c,
        });
    }
    let error = Diagnostic::new(Code::InvalidBody, "this literal is never closed");
    let error = error.at(span(0..rest.len()), "it needs a closing `'`");
    Err(if rest.starts_with(r"'\'") {
        let edits = body.replace(span(0..3), r"'\\'");
        error.help_with_edits("for a backslash, double it", edits)
    } else {
        error
    })
}
