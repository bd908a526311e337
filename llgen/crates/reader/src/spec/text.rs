//! RON strings: where they are in the file, and where each of their characters is written.

use std::ops::Range;

use super::escapes::{length_of_unknown, unescape};
use llgen_model::diagnostic::Edit;
use llgen_model::ron::Quoting;
use llgen_model::span::{Name, Span};

/// The value of a RON string, with the way back to the file.
#[derive(Clone, Debug, Default)]
pub struct Text {
    pub value: String,
    /// With its quotes.
    pub span: Span,
    quoting: Quoting,
    escapes: Vec<Escape>,
}

#[derive(Clone, Debug)]
struct Escape {
    /// What it stands for in the value: nothing, for a backslash that joins two lines.
    value: Range<usize>,
    /// Where it ends in the file.
    end: usize,
}

/// Why a string cannot be read.
#[derive(Debug)]
pub enum BadString {
    /// Where the escape is, counted from the start of the string.
    Escape(Range<usize>),
    Unclosed,
}

impl Text {
    /// The string that `rest` begins with. `start` is the offset of `rest` in the file.
    pub(super) fn read(rest: &str, start: usize) -> Result<Self, BadString> {
        let quoting = Quoting::of(rest).unwrap_or_default();
        let closer = quoting.closer();
        let (mut value, mut escapes) = (String::new(), Vec::new());
        let mut at = quoting.opener_length();
        loop {
            let plain = match quoting {
                Quoting::Escaped => rest[at..].find(['"', '\\']),
                Quoting::Raw { .. } => rest[at..].find(&closer),
            };
            let end = at + plain.ok_or(BadString::Unclosed)?;
            value += &rest[at..end];
            if rest[end..].starts_with('"') {
                return Ok(Self {
                    value,
                    span: Span::new(start, start + end + closer.len()),
                    quoting,
                    escapes,
                });
            }
            let Some((character, length)) = unescape(&rest[end..]) else {
                return Err(match rest[end..].contains('"') {
                    true => BadString::Escape(end..end + length_of_unknown(&rest[end..])),
                    false => BadString::Unclosed,
                });
            };
            let before = value.len();
            value.extend(character);
            at = end + length;
            escapes.push(Escape {
                value: before..value.len(),
                end: start + at,
            });
        }
    }

    /// A broken string, taken as the characters that are `written` after its opening quote.
    pub(super) fn verbatim(written: &str, quoting: Quoting, span: Span) -> Self {
        let inside = &written[quoting.opener_length()..];
        Self {
            value: inside.strip_suffix('"').unwrap_or(inside).to_owned(),
            span,
            quoting,
            escapes: Vec::new(),
        }
    }

    /// A string that the file implies but does not write.
    pub(super) fn implied(value: &str, span: Span) -> Self {
        Self {
            value: value.to_owned(),
            span,
            ..Self::default()
        }
    }

    /// Where a range of the value is written.
    pub fn span_of(&self, range: Range<usize>) -> Span {
        let offset = |at: usize, escapes_before: usize| match self.escapes[..escapes_before].last()
        {
            Some(escape) => escape.end + at.saturating_sub(escape.value.end),
            None => self.span.start + self.quoting.opener_length() + at,
        };
        let before_start = self.escapes.partition_point(|e| e.value.end <= range.start);
        let before_end = self.escapes.partition_point(|e| e.value.start < range.end);
        let start = offset(range.start, before_start);
        Span::new(start, offset(range.end, before_end).max(start))
    }

    /// The value, placed between the quotes.
    pub fn name(&self) -> Name {
        Name {
            text: self.value.clone(),
            span: self.span_of(0..self.value.len()),
        }
    }

    /// The edits that put `new` in place of `span`, which lies in this string; none if it is a
    /// raw string that cannot hold `new`.
    pub fn replace(&self, span: Span, new: &str) -> Vec<Edit> {
        Vec::from_iter(self.quoting.escape(new).map(|text| Edit { span, text }))
    }
}
