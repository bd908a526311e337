//! Why a parse failed, and where.

pub mod position;
mod snippet;
pub mod words;

use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;
use core::marker::PhantomData;
use core::ops::Range;

use crate::language::Language;
use crate::raw::{Kind, RawToken, RuleId};
use position::{LineColumn, Locator, boundary_before};
use snippet::Mark;

/// The sort of an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A token, or the end of the input, that no sentence can continue with.
    UnexpectedToken,
    /// Text that no token matches, such as a stray character or an unclosed string.
    UnknownText,
    /// More rules are open than `max_depth` allows.
    TooDeep,
    /// Backtracking reached `max_steps`.
    TooManySteps,
    /// The input is 4 GiB or more, or its tree would have 2³² elements. In a stream, an item is
    /// longer than `max_item_len`.
    TooLarge,
    /// The tokens given to `Parser::with_tokens` do not fit the text.
    BadTokens,
    /// The indentation of a line neither extends the current one nor equals an open one.
    BadIndentation,
    /// The caller's own, from [`Error::custom`].
    Custom,
    /// A stream holds a byte that is not UTF-8.
    BadUtf8,
}

/// An error, free of any one grammar's types.
#[derive(Clone, PartialEq, Eq)]
pub struct Report {
    pub kind: ErrorKind,
    pub token: RawToken,
    pub place: LineColumn,
    pub expected: Vec<Kind>,
    /// The open rules, innermost first.
    pub rules: Vec<RuleId>,
    pub message: String,
    /// The bracket or keyword that was never closed.
    pub unclosed: Option<(Range<usize>, LineColumn)>,
    /// For an error at the end of the input, the end of the last token that is not trivia.
    pub last_token_end: Option<usize>,
    /// Whether more text could make the input valid.
    pub is_incomplete: bool,
}

impl Report {
    /// A report that stands at no point of a parse.
    pub fn plain(kind: ErrorKind, source: &str, span: Range<usize>, message: String) -> Self {
        let start = boundary_before(source, span.start);
        let token = RawToken {
            kind: Kind::UNKNOWN,
            start,
            end: boundary_before(source, span.end).max(start),
        };
        Self {
            kind,
            token,
            place: Locator::new(source).locate(start),
            expected: Vec::new(),
            rules: Vec::new(),
            message,
            unclosed: None,
            last_token_end: None,
            is_incomplete: false,
        }
    }
}

/// Why an input does not parse.
///
/// It stands at the first token that no sentence can continue with. It displays, with `{}` and
/// `{:?}` alike, as ``1:5: expected Number or `(`, found `*` ``.
///
/// ```
/// # use llgen_tests::descent::json;
/// use json::TokenKind::{Comma, Number, RBracket};
///
/// let error = json::parse("[1 2]").unwrap_err();
/// assert_eq!((error.line(), error.column(), error.found()), (1, 4, Number));
/// assert!(error.expected().eq([Comma, RBracket]));
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Error<L> {
    report: Box<Report>,
    language: PhantomData<L>,
}

impl<L: Language> Error<L> {
    pub(crate) fn new(report: Box<Report>) -> Self {
        Self {
            report,
            language: PhantomData,
        }
    }

    /// An error of the caller's own at `span` of `source`, such as a name that is not defined. It
    /// displays, renders and reports as any other. Its [`found`](Self::found) is `Unknown`.
    ///
    /// A span is cut to fit the text and the boundaries of its characters.
    ///
    /// ```
    /// # use llgen_tests::descent::json;
    /// let error = json::Error::custom("[1,\n 300]", 5..8, "too large for a byte");
    /// assert_eq!(error.to_string(), "2:2: too large for a byte");
    /// assert_eq!(error.kind(), json::ErrorKind::Custom);
    /// assert_eq!(json::Error::custom("aé", 2..9, "").span(), 1..3);
    /// ```
    pub fn custom(source: &str, span: Range<usize>, message: impl Into<String>) -> Self {
        let report = Report::plain(ErrorKind::Custom, source, span, message.into());
        Self::new(Box::new(report))
    }

    /// The sort of error.
    pub fn kind(&self) -> ErrorKind {
        self.report.kind
    }

    /// The bytes of the token found.
    pub fn span(&self) -> Range<usize> {
        self.report.token.span()
    }

    /// The line on which the span starts, from 1.
    pub fn line(&self) -> usize {
        self.report.place.line
    }

    /// The column at which the span starts, from 1, in characters.
    pub fn column(&self) -> usize {
        self.report.place.column
    }

    /// The kind of the token found, which may be `EndOfInput` or `Unknown`.
    pub fn found(&self) -> L::TokenKind {
        L::token_kind(self.report.token.kind)
    }

    /// Exactly the tokens that could stand there. There are none when a limit was reached.
    pub fn expected(&self) -> impl ExactSizeIterator<Item = L::TokenKind> + Clone + '_ {
        self.report.expected.iter().map(|&kind| L::token_kind(kind))
    }

    /// The rules that are open at the error, innermost first: those that have begun and cannot end
    /// there, and all around them. With none of those, it is the rule that the parse began at.
    ///
    /// It gives the innermost 256 at most, and none for a custom error. If several readings come as
    /// far as the error, they are those of one.
    ///
    /// ```
    /// # use llgen_tests::descent::json;
    /// use json::Rule::{Member, Value};
    ///
    /// let error = json::parse(r#"{"a": [1, }"#).unwrap_err();
    /// assert!(error.rules().eq([Value, Member, Value]));
    /// ```
    pub fn rules(&self) -> impl ExactSizeIterator<Item = L::Rule> + Clone + '_ {
        self.report.rules.iter().map(|&rule| L::rule(rule))
    }

    /// Whether more text could make the input valid, so that a prompt should read on.
    ///
    /// It is exact also where the input stops inside a token, a comment or an indented block.
    ///
    /// ```
    /// # use llgen_tests::descent::json;
    /// let is_incomplete = |text| json::parse(text).unwrap_err().is_incomplete();
    /// assert!(is_incomplete("[1, tr") && is_incomplete(r#"["abc"#));
    /// assert!(!is_incomplete("[1 tr") && !is_incomplete(r#"["a\q"#));
    /// ```
    pub fn is_incomplete(&self) -> bool {
        self.report.is_incomplete
    }

    /// What is wrong, in one line and without the position. The wording may change.
    pub fn message(&self) -> &str {
        &self.report.message
    }

    /// The message, and the line of `source` with a caret under the token. For an error at the end
    /// of the input, that is the last line that has a token.
    ///
    /// ```text
    /// error: expected Number or `(`, found `*`
    ///  --> 1:5
    ///   |
    /// 1 | 2 + * 3
    ///   |     ^
    /// ```
    pub fn render(&self, source: &str) -> String {
        self.render_named("", source)
    }

    /// As [`render`](Self::render), with the name of a file before the position.
    pub fn render_named(&self, name: &str, source: &str) -> String {
        let report = &*self.report;
        let mut error = Mark {
            span: self.span(),
            position: report.place,
        };
        if report.token.kind == Kind::END {
            error = error.after_last_token(source, report.last_token_end.unwrap_or(source.len()));
        }
        let unclosed = report.unclosed.clone();
        let unclosed = unclosed.map(|(span, position)| Mark { span, position });
        snippet::render(&report.message, name, source, error, unclosed)
    }
}

impl<L> fmt::Display for Error<L> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.report.place, self.report.message)
    }
}

/// The same as `Display`, since this is what `unwrap` and a failing `main` print.
impl<L> fmt::Debug for Error<L> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl<L> core::error::Error for Error<L> {}

/// The labels mark the token found and any bracket that was never closed. An error does not hold
/// the text, so attach that with `miette::Report::with_source_code`.
#[cfg(feature = "miette")]
impl<L> miette::Diagnostic for Error<L> {
    fn labels(&self) -> Option<Box<dyn Iterator<Item = miette::LabeledSpan> + '_>> {
        use miette::LabeledSpan;

        let report = &*self.report;
        let span = (report.last_token_end).map_or(report.token.span(), |end| end..end);
        let found = LabeledSpan::new_primary_with_span(Some("here".into()), span);
        let unclosed = report.unclosed.iter();
        let opener = unclosed.map(|(span, _)| LabeledSpan::at(span.clone(), snippet::OPENED_HERE));
        Some(Box::new(core::iter::once(found).chain(opener)))
    }
}
