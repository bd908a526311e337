//! How messages speak of tokens.

use alloc::string::String;
use core::fmt::{self, Write};

use crate::raw::{Kind, RawToken, RuleId};
use crate::tables::{Guard, Symbol, Tables};

/// A longer text is cut short.
const MAX_CHARS: usize = 24;

/// Whether `c` would move the cursor or reorder the text around it.
pub fn is_unprintable(c: char) -> bool {
    c.is_control() || matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// A name, a short piece of text in backticks, or both.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Words<'a> {
    name: &'a str,
    quoted: Option<&'a str>,
    /// Whether `quoted` lacks its beginning.
    is_tail: bool,
}

impl<'a> Words<'a> {
    pub fn plain(name: &'a str) -> Self {
        Self {
            name,
            quoted: None,
            is_tail: false,
        }
    }

    pub fn quote(text: &'a str) -> Self {
        Self {
            quoted: Some(text),
            ..Self::plain("")
        }
    }

    /// As [`quote`](Self::quote), but it keeps the end of a long text.
    pub fn quote_end(text: &'a str) -> Self {
        let mut starts = (0..text.len()).filter(|&at| text.is_char_boundary(at));
        let start = starts.nth_back(MAX_CHARS - 1).unwrap_or(0);
        Self {
            is_tail: start > 0,
            ..Self::quote(&text[start..])
        }
    }

    /// A rule by its description or its name.
    pub fn rule(tables: &'a Tables, rule: RuleId) -> Self {
        Self::plain(
            tables
                .description(Symbol::Rule(rule))
                .unwrap_or(tables.rule_name(rule)),
        )
    }

    /// A kind by its description. Without one, a literal by its text, and any other by its name.
    #[inline(never)]
    pub fn kind(tables: &'a Tables, kind: Kind) -> Self {
        match (
            tables.description(Symbol::Token(kind)),
            tables.literal(kind),
        ) {
            (Some(description), _) => Self::plain(description),
            (None, Some(text)) => Self::quote(text),
            (None, None) if kind == Kind::END => Self::plain("the end of the input"),
            (None, None) => Self::plain(tables.token_name(kind)),
        }
    }

    /// As [`kind`](Self::kind), for what a user should type. An implied token without a description
    /// is the line end that implies it, if one does.
    pub fn to_type(tables: &'a Tables, kind: Kind) -> Option<Self> {
        if !tables.is_implied(kind) || tables.description(Symbol::Token(kind)).is_some() {
            return Some(Self::kind(tables, kind));
        }
        let mut own = tables.implied.iter().filter(|implied| implied.kind == kind);
        own.any(|implied| matches!(tables.guard(implied.guard), Guard::NewLine))
            .then_some(Self::plain("the end of the line"))
    }

    /// A token of the input, with its text if its kind does not tell that.
    pub fn token(tables: &'a Tables, source: &'a str, token: RawToken) -> Self {
        let (text, kind) = (&source[token.span()], Self::kind(tables, token.kind));
        let is_described = tables.description(Symbol::Token(token.kind)).is_some();
        if text.is_empty() && tables.is_implied(token.kind) {
            Self::to_type(tables, token.kind).unwrap_or(Self::plain("the next token"))
        } else if text.is_empty() || is_described && text.trim_ascii().is_empty() {
            kind
        } else if token.kind == Kind::UNKNOWN || tables.literal(token.kind).is_some() {
            Self::quote(text)
        } else {
            Self {
                quoted: Some(text),
                ..kind.without_article()
            }
        }
    }

    /// Without `a`, `an` or `the`, to stand after "missing" or before a text.
    pub fn without_article(self) -> Self {
        let bare = ["a ", "an ", "the "]
            .iter()
            .find_map(|&article| self.name.strip_prefix(article));
        Self {
            name: bare.unwrap_or(self.name),
            ..self
        }
    }
}

impl fmt::Display for Words<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name)?;
        let Some(text) = self.quoted else {
            return Ok(());
        };
        f.write_str(if self.name.is_empty() { "`" } else { " `" })?;
        f.write_str(if self.is_tail { "..." } else { "" })?;
        for (index, c) in text.chars().enumerate() {
            if index == MAX_CHARS {
                return f.write_str("...`");
            } else if c.is_ascii_graphic() {
                f.write_char(c)?;
            } else {
                // The standard library's own way to escape is in every program already.
                let escaped = written(&|f| write!(f, "{c:?}"));
                f.write_str(&escaped[1..escaped.len() - 1])?;
            }
        }
        f.write_char('`')
    }
}

/// What `write` writes. `format!` would add 1.6 kB to every program.
#[inline(never)]
pub fn written(write: &dyn Fn(&mut dyn Write) -> fmt::Result) -> String {
    let mut text = String::new();
    // Writing to a string cannot fail.
    let _ = write(&mut text);
    text
}
