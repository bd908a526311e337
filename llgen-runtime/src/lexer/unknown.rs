//! Says what text that no token matches was probably meant to be.

use super::lines::is_line_end;
use super::memo::Memo;
use super::path::Path;
use super::tables::{LexerTables, Mode};
use super::walk::{QUOTES, unknown_end};
use crate::raw::{Kind, RawToken};

/// How many characters may stand before a token's opening quote, as `br` does in `br"`.
const QUOTE_PREFIX: usize = 3;

/// Why no token matches some text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unknown {
    /// It resembles no one kind of token.
    Character,
    /// It opens a token of this kind that is never closed.
    Unclosed(Kind),
    /// It begins as a token of this kind, then goes wrong at this offset.
    Malformed(Kind, usize),
}

/// Explains a [`Kind::UNKNOWN`] token, by the first mode that would have given it.
pub fn explain_unknown(tables: &LexerTables, source: &str, token: RawToken) -> Unknown {
    // A token from a user's own lexer may have any span.
    if source.get(token.span()).is_none() {
        return Unknown::Character;
    }
    (0..tables.starts.len())
        .find_map(|mode| explain_in(tables, source, token, Mode(mode as u16)))
        .unwrap_or(Unknown::Character)
}

fn explain_in(tables: &LexerTables, source: &str, token: RawToken, mode: Mode) -> Option<Unknown> {
    let bytes = source.as_bytes();
    let (mut longest, mut last) = (None, None);
    let mut verdicts = Memo::EMPTY;
    for step in Path::new(tables, source, token.start, mode, &mut verdicts) {
        if step.end > token.end {
            return None;
        }
        if let Some(kind) = tables.accept(step.settled) {
            longest = Some((kind, step.end));
        }
        last = Some((step.end, step.entered));
    }
    if let Some((kind, end)) = longest {
        let fence = tables.action(mode, kind)?.fence.as_ref()?;
        let unclosed = token.end == source.len() && fence.end(bytes, token.start..end).is_none();
        return unclosed.then_some(Unknown::Unclosed(kind));
    }

    let (reach, state) =
        last.filter(|&(reach, _)| unknown_end(source, token.start, reach) == token.end)?;
    let kind = tables.sole_regex(state)?;
    let text = &source[token.span()];
    let quote = text.bytes().position(|byte| QUOTES.contains(&byte));
    let quoted = quote.is_some_and(|at| text[..at].chars().count() <= QUOTE_PREFIX);
    Some(if quoted && is_line_end(bytes, reach) {
        Unknown::Unclosed(kind)
    } else {
        Unknown::Malformed(kind, reach)
    })
}
