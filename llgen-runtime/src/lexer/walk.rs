//! Finds the longest match by interpreting the tables.

use super::dead_ends::DeadEnds;
use super::tables::{BOM, LexerTables, Mode, State, Switch};
use crate::raw::Kind;

/// The most bytes that may be read past a token's end and simply read again.
const SHORT_REWIND: usize = 32;

/// The characters that strings are taken to begin and end with.
pub(super) const QUOTES: [char; 3] = ['"', '\'', '`'];

/// The token that was found at an offset.
#[derive(Clone, Copy, Debug)]
pub struct Lexeme {
    /// What it is.
    pub kind: Kind,
    /// The offset after its last byte.
    pub end: usize,
    /// The change of mode after it.
    pub switch: Option<Switch>,
}

impl Lexeme {
    #[inline]
    pub(super) fn plain(kind: Kind, end: usize) -> Self {
        let switch = None;
        Self { kind, end, switch }
    }
}

/// The longest match of the DFA from some offset. For a fenced token, that is its opener.
#[derive(Clone, Copy)]
pub(super) struct Match {
    /// [`Kind::UNKNOWN`] if nothing matches. The match is then empty.
    pub kind: Kind,
    pub end: usize,
    /// How far the DFA can read before it dies.
    pub reach: usize,
}

impl Match {
    #[inline]
    pub fn plain(kind: Kind, end: usize) -> Self {
        let reach = end;
        Self { kind, end, reach }
    }

    #[inline]
    pub fn none(at: usize) -> Self {
        Self::plain(Kind::UNKNOWN, at)
    }

    pub fn rewinds_far(self) -> bool {
        self.reach > self.end + SHORT_REWIND
    }

    /// The whole token that this match at `at` begins.
    #[inline]
    pub fn finish(self, tables: &LexerTables, source: &str, at: usize, mode: Mode) -> Lexeme {
        if self.kind == Kind::UNKNOWN {
            return Lexeme::plain(Kind::UNKNOWN, unknown_end(source, at, self.reach));
        }
        let Some(action) = tables.action(mode, self.kind) else {
            return Lexeme::plain(self.kind, self.end);
        };
        let end = match &action.fence {
            Some(fence) => fence.end(source, at..self.end),
            None => Some(self.end),
        };
        let (kind, switch) = (self.kind, action.switch);
        match end {
            Some(end) => Lexeme { kind, end, switch },
            None => Lexeme::plain(Kind::UNKNOWN, source.len()),
        }
    }
}

/// The states that the DFA passes through from `at`, each with the offset that it has reached.
pub(super) fn path(
    tables: &LexerTables,
    source: &str,
    mut at: usize,
    mode: Mode,
) -> impl Iterator<Item = (usize, State)> {
    let mut state = tables.start(mode, source, at);
    source[at..].chars().map_while(move |character| {
        state = tables.step(state?, character);
        at += character.len_utf8();
        Some((at, state?))
    })
}

/// The longest match from `at`.
pub(super) fn longest(
    tables: &LexerTables,
    source: &str,
    at: usize,
    mode: Mode,
    dead_ends: &DeadEnds,
) -> Match {
    if at >= source.len() {
        return Match::plain(Kind::END, source.len());
    }
    if at == 0 && source.starts_with(BOM) {
        return Match::plain(Kind::BOM, BOM.len());
    }

    let mut longest = Match::none(at);
    for (offset, state) in path(tables, source, at, mode) {
        longest.reach = offset;
        if let Some(kind) = tables.accept(state, source.as_bytes(), offset) {
            longest = Match::plain(kind, offset);
        } else if let Some(known) = dead_ends.reach(offset, state) {
            longest.reach = known;
            break;
        }
    }
    longest
}

/// The end of the text at `at` that no token matches, of which the DFA read up to `reach`.
///
/// A string with a fault in it runs on to its closing quote or the end of its line. Otherwise its
/// inside would be read as code, and that quote would open another string.
pub(super) fn unknown_end(source: &str, at: usize, reach: usize) -> usize {
    let first = source[at..].chars().next();
    let Some(quote) = first.filter(|first| QUOTES.contains(first) && reach > at) else {
        return reach.max(at + first.map_or(0, char::len_utf8));
    };
    let mut is_escaped = false;
    for (offset, character) in source[reach..].char_indices() {
        match character {
            '\n' | '\r' => return reach + offset,
            _ if character == quote && !is_escaped => return reach + offset + 1,
            _ => is_escaped = character == '\\' && !is_escaped,
        }
    }
    source.len()
}

/// The kind and end of the token at `at` in the main mode, by the tables alone.
///
/// `None` means that only a [`Lexer`](super::Lexer) can go on from here: the token enters another
/// mode, or the DFA read so far past it that doing so again and again would be quadratic.
#[cold]
pub fn scan_once(tables: &LexerTables, source: &str, at: usize) -> Option<(Kind, usize)> {
    let found = longest(tables, source, at, Mode::MAIN, &DeadEnds::NONE);
    let Lexeme { kind, end, switch } = found.finish(tables, source, at, Mode::MAIN);
    let leaves =
        matches!(switch, Some(Switch::Push(mode) | Switch::Replace(mode)) if mode != Mode::MAIN);
    (!leaves && found.reach <= end + SHORT_REWIND).then_some((kind, end))
}
