//! Parses one regex without its definitions, so that every fault has an exact place.
//!
//! Each `{Name}` is first disguised as the plain text `~Name~`, which keeps all offsets. The parse
//! then tells which are references, and which only stand in a class or a comment.

use std::ops::Range;

use regex_syntax::ast::{self, AssertionKind, Ast, ClassSetItem, ErrorKind, LiteralKind};

use super::syntax::{branches, lookahead_at, parse, translate};
use crate::spec::{Text, name_length};
use llgen_model::diagnostic::{Code, Diagnostic};
use llgen_model::span::Span;

const REPEATED_TEXT: &str = r#"for a closer that repeats part of the opener, write `Fenced(open: "<{}>", close: "</{}>", tag: "[a-z]+")`"#;

pub struct Outline {
    /// Each `{Name}` with its braces, in order.
    pub references: Vec<Range<usize>>,
    /// The places of `^` and `\A`.
    pub starts: Vec<Span>,
    /// The places of `$`, lookaheads and the other trailing context.
    pub ends: Vec<Span>,
    /// The places of the outermost alternatives, if there are several.
    pub branches: Vec<Span>,
    /// How many classes such as `\w` or `\p{L}` it has.
    pub named_classes: usize,
    pub warnings: Vec<Diagnostic>,
    disguised: String,
}

impl Outline {
    pub fn new(text: &Text) -> Result<Self, Diagnostic> {
        let candidates = candidates(&text.value);
        let mut disguised = text.value.clone();
        for braces in &candidates {
            disguised.replace_range(braces.start..=braces.start, "~");
            disguised.replace_range(braces.end - 1..braces.end, "~");
        }
        let ast = parse(&disguised).map_err(|error| syntax_error(&error, text))?;
        let outline = Self {
            references: Vec::new(),
            starts: Vec::new(),
            ends: Vec::new(),
            branches: branches(&ast)
                .iter()
                .map(|branch| place(branch.span(), text))
                .collect(),
            named_classes: 0,
            warnings: Vec::new(),
            disguised,
        };
        ast::visit(
            &ast,
            Survey {
                text,
                candidates,
                outline,
                groups: 0,
            },
        )
    }

    /// Finds the faults that only translation shows, such as an unknown Unicode class.
    pub fn check_classes(&self, text: &Text) -> Result<(), Diagnostic> {
        let ast = parse(&self.disguised).map_err(|error| syntax_error(&error, text))?;
        match translate(&self.disguised, &ast) {
            Ok(_) => Ok(()),
            Err(error) => Err(invalid(
                &error.kind().to_string(),
                place(error.span(), text),
            )),
        }
    }
}

/// Each `{Name}` whose brace is not part of an escape.
fn candidates(pattern: &str) -> Vec<Range<usize>> {
    let mut found = Vec::new();
    let mut at = 0;
    while at < pattern.len() {
        at += match pattern.as_bytes()[at..] {
            [b'\\', b'p' | b'P' | b'x' | b'u' | b'U' | b'b', b'{', ..] => 3,
            [b'\\', ..] => 2,
            [b'{', ..] => {
                let length = name_length(&pattern[at + 1..]);
                if length > 0 && pattern[at + 1 + length..].starts_with('}') {
                    found.push(at..at + length + 2);
                }
                1
            }
            _ => 1,
        };
    }
    found
}

fn place(span: &ast::Span, text: &Text) -> Span {
    text.span_of(span.start.offset..span.end.offset)
}

fn invalid(message: &str, span: Span) -> Diagnostic {
    Diagnostic::new(Code::InvalidRegex, format!("invalid regex: {message}")).at(span, "")
}

pub fn message(kind: &ErrorKind) -> String {
    match kind {
        ErrorKind::NestLimitExceeded(limit) => format!("it is nested more than {limit} deep"),
        ErrorKind::UnsupportedLookAround => "a token cannot look behind".to_owned(),
        _ => kind.to_string(),
    }
}

fn syntax_error(error: &ast::Error, text: &Text) -> Diagnostic {
    let diagnostic = invalid(&message(error.kind()), place(error.span(), text));
    let at = error.span().start.offset;
    match (error.kind(), text.value[at..].chars().next()) {
        (
            ErrorKind::RepetitionMissing
            | ErrorKind::RepetitionCountUnclosed
            | ErrorKind::GroupUnclosed
            | ErrorKind::GroupUnopened
            | ErrorKind::ClassUnclosed,
            Some(c @ ('*' | '+' | '?' | '{' | '(' | ')' | '[')),
        ) => diagnostic.help(format!(r"to match `{c}` itself, write `\{c}`")),
        (ErrorKind::UnsupportedLookAround, _) => diagnostic.help(
            "for a token that exists only after certain others, use `Contextual` or `Adjacent`",
        ),
        _ if ["\\8", "\\9", "\\k"]
            .iter()
            .any(|escape| text.value[at..].starts_with(escape)) =>
        {
            diagnostic
                .note("there are no backreferences")
                .help(REPEATED_TEXT)
        }
        _ => diagnostic,
    }
}

/// Fills in an outline, and refuses what a lexer cannot do.
struct Survey<'a> {
    text: &'a Text,
    candidates: Vec<Range<usize>>,
    outline: Outline,
    /// How many capturing groups have opened.
    groups: usize,
}

impl ast::Visitor for Survey<'_> {
    type Output = Outline;
    type Err = Diagnostic;

    fn finish(self) -> Result<Outline, Diagnostic> {
        Ok(self.outline)
    }

    fn visit_pre(&mut self, ast: &Ast) -> Result<(), Diagnostic> {
        match ast {
            Ast::Literal(literal) => {
                let at = literal.span.start.offset;
                if let Ok(index) = self.candidates.binary_search_by_key(&at, |c| c.start) {
                    self.outline.references.push(self.candidates[index].clone());
                }
                let number = u32::from(literal.c);
                if literal.kind == LiteralKind::Octal
                    && literal.span.end.offset == at + r"\1".len()
                    && (1..=self.groups).contains(&(number as usize))
                {
                    let span = place(&literal.span, self.text);
                    self.outline
                        .warnings
                        .push(backreference(self.text, span, number));
                }
            }
            Ast::ClassPerl(_) | Ast::ClassUnicode(_) => self.outline.named_classes += 1,
            Ast::Group(group) => match lookahead_at(&self.text.value, group.span.start.offset) {
                Some(_) => self.outline.ends.push(place(&group.span, self.text)),
                None => self.groups += usize::from(group.is_capturing()),
            },
            Ast::Assertion(assertion) => {
                let span = place(&assertion.span, self.text);
                match assertion.kind {
                    AssertionKind::StartLine | AssertionKind::StartText => {
                        self.outline.starts.push(span)
                    }
                    AssertionKind::EndLine
                    | AssertionKind::EndText
                    | AssertionKind::WordBoundary
                    | AssertionKind::NotWordBoundary => self.outline.ends.push(span),
                    _ => return Err(unsupported_assertion(span)),
                }
            }
            _ => {}
        }
        Ok(())
    }

    fn visit_class_set_item_pre(&mut self, item: &ClassSetItem) -> Result<(), Diagnostic> {
        if let ClassSetItem::Perl(_) | ClassSetItem::Unicode(_) = item {
            self.outline.named_classes += 1;
        }
        Ok(())
    }
}

fn unsupported_assertion(span: Span) -> Diagnostic {
    Diagnostic::new(Code::InvalidRegex, "a token cannot use this assertion")
        .at(span, "")
        .note(r"it can begin with `^` or `\A`, and end with `$`, `\z`, `\b`, `\B`, `(?=..)` or `(?!..)`")
        .help(r"for the end of a word, write `\b`")
}

/// The warning for an octal escape at `span` that has the number of an earlier group.
fn backreference(text: &Text, span: Span, number: u32) -> Diagnostic {
    let title = format!(r"`\{number}` is not a backreference");
    Diagnostic::new(Code::Backreference, title)
        .at(span, format!("this matches the character U+{number:04}"))
        .note("a token's regex cannot refer to what a group has matched")
        .help(REPEATED_TEXT)
        .help_with_edits(
            "if you do mean that character, write it in hexadecimal",
            text.replace(span, &format!(r"\x{number:02}")),
        )
}
