//! Makes what it can of text that is not valid RON, for an editor that shows a file as it is typed.
//!
//! It reports nothing. Commas are optional, a bracket also ends where something can only belong to
//! a bracket around it, and a string that seems to lack its closing quote ends with its line.

use super::text::Text;
use super::value::{self, Kind, Value};
use llgen_model::limits;
use llgen_model::ron::{Piece, Quoting, pieces};
use llgen_model::span::{Name, Span};

/// The most unclosed strings that are mended. Each makes the scan go over the same text again.
const MENDED_STRINGS: usize = 100;

/// The value in `file`, or the best guess at it if the RON is broken.
pub fn read_or_salvage(file: &str, offset: usize) -> Option<Value> {
    value::parse(file, offset)
        .ok()
        .or_else(|| salvage(file, offset))
}

/// The first `Name(..)` in `file`, with its spans shifted by `offset`.
pub fn salvage(file: &str, offset: usize) -> Option<Value> {
    let mut lexemes = lexemes(file);
    lexemes.reverse();
    let mut parser = Parser {
        file,
        offset,
        lexemes,
        closers: Vec::new(),
        last: Span::default(),
    };
    std::iter::from_fn(|| parser.value()).find(|value| matches!(value.kind, Kind::Struct(..)))
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Lexeme {
    String,
    Word,
    Other(char),
}

fn lexemes(file: &str) -> Vec<(Lexeme, Span)> {
    let mut all: Vec<(Lexeme, Span)> = Vec::new();
    let (mut from, mut mended) = (0, 0);
    'scan: loop {
        for (piece, span) in pieces(&file[from..]) {
            let span = span.shifted(from);
            match (piece, all.last_mut()) {
                (Piece::String(_), _) => {
                    if let (true, Some(end)) = (mended < MENDED_STRINGS, unclosed_end(file, span)) {
                        all.push((Lexeme::String, Span::new(span.start, end)));
                        (from, mended) = (end, mended + 1);
                        continue 'scan;
                    }
                    all.push((Lexeme::String, span));
                }
                (Piece::Other(c), last) if unicode_ident::is_xid_continue(c) => match last {
                    Some((Lexeme::Word, word)) if word.end == span.start => word.end = span.end,
                    _ => all.push((Lexeme::Word, span)),
                },
                (Piece::Other(c), _) => all.push((Lexeme::Other(c), span)),
            }
        }
        return all;
    }
}

/// Where the string at `span` should end, if it has run on to the quote that opens a later one.
fn unclosed_end(file: &str, span: Span) -> Option<usize> {
    let written = &file[span.range()];
    let last_line_end = written.rfind('\n')?;
    if file[span.end..]
        .trim_start()
        .starts_with([',', ':', ')', ']', '}', '/'])
    {
        return None;
    }
    let ends_entry = |&at: &usize| {
        written[..at].ends_with(',') || written[at..].trim_start().starts_with(['"', ')', ']', '}'])
    };
    let end = written
        .match_indices('\n')
        .map(|(at, _)| at)
        .find(ends_entry);
    let text = &written[..end.unwrap_or(last_line_end)];
    Some(span.start + text.strip_suffix(',').unwrap_or(text).len())
}

struct Parser<'a> {
    file: &'a str,
    offset: usize,
    /// Those still to come, last first.
    lexemes: Vec<(Lexeme, Span)>,
    /// What would close each open bracket, outermost first.
    closers: Vec<char>,
    /// The place of the lexeme last taken.
    last: Span,
}

impl Parser<'_> {
    fn peek(&self, ahead: usize) -> Option<Lexeme> {
        self.lexemes
            .iter()
            .rev()
            .nth(ahead)
            .map(|&(lexeme, _)| lexeme)
    }

    fn advance(&mut self) -> Option<Lexeme> {
        let (lexeme, span) = self.lexemes.pop()?;
        self.last = span.shifted(self.offset);
        Some(lexeme)
    }

    /// The text of the lexeme last taken.
    fn written(&self) -> &str {
        &self.file[self.last.start - self.offset..self.last.end - self.offset]
    }

    fn is_at_key(&self) -> bool {
        matches!(self.peek(0), Some(Lexeme::String | Lexeme::Word))
            && self.peek(1) == Some(Lexeme::Other(':'))
    }

    fn value(&mut self) -> Option<Value> {
        let (first, start) = (self.advance()?, self.last);
        let name = Name {
            text: self.written().to_owned(),
            span: start,
        };
        let can_open = self.closers.len() < limits::RON_DEPTH;
        let kind = match first {
            Lexeme::String => Kind::Text(text(&name.text, start)),
            Lexeme::Word if can_open && self.peek(0) == Some(Lexeme::Other('(')) => {
                self.advance();
                self.parenthesised(name)
            }
            Lexeme::Word => Kind::Word(name),
            Lexeme::Other('(') if can_open => self.parenthesised(Name {
                text: String::new(),
                ..name
            }),
            Lexeme::Other('[') if can_open => Kind::List(self.entries(']').0),
            Lexeme::Other('{') if can_open => {
                let (lone, mut pairs) = self.entries('}');
                // A name that has no value yet is still defined.
                let names = lone
                    .into_iter()
                    .filter(|key| matches!(key.kind, Kind::Text(_)));
                for key in names {
                    let value = missing(key.span);
                    pairs.push((key, value));
                }
                Kind::Map(pairs)
            }
            Lexeme::Other(_) => Kind::Other,
        };
        Some(Value {
            kind,
            span: start.to(self.last),
        })
    }

    fn parenthesised(&mut self, name: Name) -> Kind {
        let (items, pairs) = self.entries(')');
        if pairs.is_empty() {
            return Kind::Tuple(name, items);
        }
        let fields = pairs.into_iter().filter_map(|(key, value)| match key.kind {
            Kind::Word(field) => Some((field, value)),
            _ => None,
        });
        Kind::Struct(name, fields.collect())
    }

    /// The lone values and the `key: value` pairs up to `closer`.
    fn entries(&mut self, closer: char) -> (Vec<Value>, Vec<(Value, Value)>) {
        let (mut lone, mut pairs) = (Vec::new(), Vec::new());
        self.closers.push(closer);
        while let Some(next) = self.peek(0) {
            // Keys are strings in braces and words in parentheses.
            let home = if next == Lexeme::String { '}' } else { ')' };
            let needs = match next {
                Lexeme::Other(c @ (')' | ']' | '}')) => Some(c),
                _ => self.is_at_key().then_some(home),
            };
            if needs.is_some_and(|needed| needed != closer && self.closers.contains(&needed)) {
                break;
            }
            if self.is_at_key() {
                pairs.extend(self.pair());
            } else if self.is_at_value() {
                lone.extend(self.value());
            } else if self.advance() == Some(Lexeme::Other(closer)) {
                break;
            }
        }
        self.closers.pop();
        (lone, pairs)
    }

    fn is_at_value(&self) -> bool {
        matches!(
            self.peek(0),
            Some(Lexeme::String | Lexeme::Word | Lexeme::Other('(' | '[' | '{'))
        )
    }

    fn pair(&mut self) -> Option<(Value, Value)> {
        let key = self.value()?;
        self.advance();
        let value = match self.is_at_value() && !self.is_at_key() {
            true => self.value()?,
            false => missing(self.last),
        };
        Some((key, value))
    }
}

/// A value that should have stood `after` something.
fn missing(after: Span) -> Value {
    Value {
        kind: Kind::Other,
        span: Span::new(after.end, after.end),
    }
}

fn text(written: &str, span: Span) -> Text {
    match ron::from_str(written) {
        Ok(value) => Text::new(value, written, span),
        Err(_) => Text::verbatim(written, Quoting::of(written).unwrap_or_default(), span),
    }
}
