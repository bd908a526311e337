//! How messages speak of tokens.

use alloc::format;
use alloc::string::String;

use crate::raw::{Kind, RawToken, RuleId};
use crate::tables::{Symbol, Tables};

/// A longer text is cut short.
const MAX_CHARS: usize = 24;

/// Whether `c` would move the cursor or reorder the text around it.
pub fn is_unprintable(c: char) -> bool {
    c.is_control() || matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// A short, one-line piece of `text` in backticks.
pub fn quote(text: &str) -> String {
    let mut quoted = String::from("`");
    let mut chars = text.chars();
    for c in chars.by_ref().take(MAX_CHARS) {
        if c.is_ascii_graphic() {
            quoted.push(c);
        } else {
            // The standard library's own way to escape is in every program already.
            let escaped = format!("{c:?}");
            quoted += &escaped[1..escaped.len() - 1];
        }
    }
    quoted + if chars.next().is_some() { "...`" } else { "`" }
}

/// As [`quote`], but it keeps the end of a long text.
pub fn quote_end(text: &str) -> String {
    match text.char_indices().nth_back(MAX_CHARS - 1) {
        Some((start @ 1.., _)) => format!("`...{}", &quote(&text[start..])[1..]),
        _ => quote(text),
    }
}

/// A rule by its description or its name.
pub fn rule(tables: &Tables, rule: RuleId) -> &str {
    tables
        .description(Symbol::Rule(rule))
        .unwrap_or(tables.rule_name(rule))
}

/// A kind by its description. Without one, a literal by its text, and any other by its name.
pub fn kind(tables: &Tables, kind: Kind) -> String {
    if let Some(description) = tables.description(Symbol::Token(kind)) {
        return String::from(description);
    }
    match tables.literal(kind) {
        Some(text) => quote(text),
        None if kind == Kind::END => String::from("the end of the input"),
        None => String::from(tables.token_name(kind)),
    }
}

/// A token of the input, with its text if its kind does not tell that.
pub fn token(tables: &Tables, source: &str, token: RawToken) -> String {
    let text = &source[token.span()];
    if text.is_empty() {
        kind(tables, token.kind)
    } else if token.kind == Kind::UNKNOWN || tables.literal(token.kind).is_some() {
        quote(text)
    } else {
        format!(
            "{} {}",
            without_article(&kind(tables, token.kind)),
            quote(text)
        )
    }
}

/// A description without its `a` or `an`, to stand after "missing" or before a text.
pub fn without_article(words: &str) -> &str {
    words
        .strip_prefix("a ")
        .or(words.strip_prefix("an "))
        .or(words.strip_prefix("the "))
        .unwrap_or(words)
}
