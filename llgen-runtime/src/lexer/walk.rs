//! Finds the longest match by interpreting the tables.

use super::dead_ends::DeadEnds;
use super::tables::{BOM, LexerTables, Mode, State, Switch};
use crate::raw::Kind;

/// The most bytes that may be read past a token's end and simply read again.
const SHORT_REWIND: usize = 32;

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
        let first = source[at..].chars().next().map_or(0, char::len_utf8);
        return Match::plain(Kind::UNKNOWN, reach.max(at + first));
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
