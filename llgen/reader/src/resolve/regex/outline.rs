//! Parses one regex without its definitions, so that every fault has an exact place.
//!
//! Each `{Name}` is first disguised as the plain text `~Name~`, which keeps all offsets. The parse
//! then tells which are references, and which only stand in a class or a comment.

use std::ops::Range;

use regex_syntax::ast::{self, AssertionKind, Ast, ClassSetItem, ErrorKind, Flag};
use regex_syntax::hir::{self, Hir};

use crate::spec::{Text, name_length};
use llgen_model::diagnostic::Diagnostic;
use llgen_model::limits;
use llgen_model::span::Span;

pub struct Outline {
    /// Each `{Name}` with its braces, in order.
    pub references: Vec<Range<usize>>,
    /// The places of `^` and `\A`.
    pub starts: Vec<Span>,
    /// The places of `$`.
    pub ends: Vec<Span>,
    /// How many classes such as `\w` or `\p{L}` it has.
    pub named_classes: usize,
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
            named_classes: 0,
            disguised,
        };
        ast::visit(
            &ast,
            Survey {
                text,
                candidates,
                outline,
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

pub fn parse(pattern: &str) -> Result<Ast, Box<ast::Error>> {
    let mut builder = ast::parse::ParserBuilder::new();
    builder.octal(true).nest_limit(limits::REGEX_DEPTH as u32);
    builder.build().parse(pattern).map_err(Box::new)
}

pub fn translate(pattern: &str, ast: &Ast) -> Result<Hir, Box<hir::Error>> {
    let mut translator = hir::translate::TranslatorBuilder::new()
        .multi_line(true)
        .build();
    translator.translate(pattern, ast).map_err(Box::new)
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
    Diagnostic::error(format!("invalid regex: {message}")).at(span, "")
}

pub fn message(kind: &ErrorKind) -> String {
    match kind {
        ErrorKind::NestLimitExceeded(limit) => format!("it is nested more than {limit} deep"),
        ErrorKind::UnsupportedLookAround => "a token cannot look ahead or behind".to_owned(),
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
        _ => diagnostic,
    }
}

/// Fills in an outline, and refuses what a lexer cannot do.
struct Survey<'a> {
    text: &'a Text,
    candidates: Vec<Range<usize>>,
    outline: Outline,
}

impl Survey<'_> {
    fn check_flags(&self, flags: &ast::Flags) -> Result<(), Diagnostic> {
        match flags.flag_state(Flag::SwapGreed) {
            Some(true) => Err(lazy(place(&flags.span, self.text))),
            _ => Ok(()),
        }
    }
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
            }
            Ast::ClassPerl(_) | Ast::ClassUnicode(_) => self.outline.named_classes += 1,
            Ast::Repetition(repeat) if !repeat.greedy => {
                return Err(lazy(place(&repeat.op.span, self.text)));
            }
            Ast::Flags(set) => self.check_flags(&set.flags)?,
            Ast::Group(group) => group
                .flags()
                .map_or(Ok(()), |flags| self.check_flags(flags))?,
            Ast::Assertion(assertion) => {
                let span = place(&assertion.span, self.text);
                match assertion.kind {
                    AssertionKind::StartLine | AssertionKind::StartText => {
                        self.outline.starts.push(span)
                    }
                    AssertionKind::EndLine => self.outline.ends.push(span),
                    AssertionKind::EndText => return Err(unsupported_assertion(span)),
                    _ => {
                        let help =
                            "leave it out: the longest match wins, so `if` never splits `iffy`";
                        return Err(unsupported_assertion(span).help(help));
                    }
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

fn lazy(span: Span) -> Diagnostic {
    Diagnostic::error("a token cannot have a lazy quantifier")
        .at(span, "the lexer always takes the longest match")
        .help(r#"to stop at the first closer, use `Fenced(open: "/*", close: "*/")`"#)
}

pub fn unsupported_assertion(span: Span) -> Diagnostic {
    Diagnostic::error("a token cannot use this assertion")
        .at(span, "")
        .note(r"it can use `^` (line start), `$` (line end) and `\A` (start of the input)")
}
