//! RON strings: where they are in the file, and where each of their characters is written.

use std::ops::Range;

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

impl Text {
    /// The string that is `written` at `span` and means `value`.
    pub(super) fn new(value: String, written: &str, span: Span) -> Self {
        let quoting = Quoting::of(written).unwrap_or_default();
        let mut escapes = Vec::new();
        let (mut at, mut value_at) = (1, 0);
        while let (Quoting::Escaped, Some(plain)) = (quoting, written[at..].find('\\')) {
            (at, value_at) = (at + plain, value_at + plain);
            let rest = &written[at + 1..];
            let character = value[value_at..].chars().next().map_or(0, char::len_utf8);
            let (length, value_length) = match rest.as_bytes() {
                [b'\n' | b'\r', ..] => {
                    let next = rest.trim_start_matches([' ', '\t', '\n', '\r']);
                    (1 + rest.len() - next.len(), 0)
                }
                [b'x', ..] => (r"\x00".len() * character, character),
                [b'u', ..] => (rest.find('}').unwrap_or(0) + 2, character),
                _ => (2, character),
            };
            at += length;
            escapes.push(Escape {
                value: value_at..value_at + value_length,
                end: span.start + at,
            });
            value_at += value_length;
        }
        Self {
            value,
            span,
            quoting,
            escapes,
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
