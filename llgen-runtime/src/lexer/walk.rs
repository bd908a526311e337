//! Finds the longest match by interpreting the tables.

use super::dead_ends::DeadEnds;
use super::tables::{BOM, LexerTables, Mode, State, Switch};
use crate::raw::Kind;

/// The most bytes that may be read past a token's end and simply read again.
const SHORT_REWIND: usize = 32;

/// The characters that strings are taken to begin and end with.
pub(super) const QUOTES: [char; 3] = ['"', '\'', '`'];

/// One token, and what finding it took.
pub(super) struct Match {
    pub kind: Kind,
    pub end: usize,
    pub switch: Option<Switch>,
    /// How far the DFA read.
    pub read: usize,
}

impl Match {
    fn plain(kind: Kind, end: usize) -> Self {
        Self {
            kind,
            end,
            switch: None,
            read: end,
        }
    }

    pub fn rewound_far(&self) -> bool {
        self.read > self.end + SHORT_REWIND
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

/// The token that starts at `at`.
pub(super) fn token(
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

    let mut longest = None;
    let (mut read, mut reach) = (at, at);
    for (offset, state) in path(tables, source, at, mode) {
        (read, reach) = (offset, offset);
        if let Some(kind) = tables.accept(state, &source.as_bytes()[offset..]) {
            longest = Some((kind, offset));
        } else if let Some(known) = dead_ends.reach(offset, state) {
            reach = known;
            break;
        }
    }
    let Some((kind, end)) = longest else {
        return Match::plain(Kind::UNKNOWN, unknown_end(source, at, reach));
    };

    let action = tables.action(mode, kind);
    let end = match action.and_then(|action| action.fence.as_ref()) {
        Some(fence) => fence.end(source, at..end),
        None => Some(end),
    };
    match end {
        Some(end) => Match {
            kind,
            end,
            switch: action.and_then(|action| action.switch),
            read,
        },
        None => Match::plain(Kind::UNKNOWN, source.len()),
    }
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
pub fn scan_once(tables: &'static LexerTables, source: &str, at: usize) -> Option<(Kind, usize)> {
    let found = token(tables, source, at, Mode::MAIN, &DeadEnds::NONE);
    let pushes = matches!(found.switch, Some(Switch::Push(mode)) if mode != Mode::MAIN);
    (!pushes && !found.rewound_far()).then_some((found.kind, found.end))
}
