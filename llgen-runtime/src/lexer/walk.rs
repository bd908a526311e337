//! Finds the longest match by interpreting the tables.

use alloc::vec::Vec;

use super::bytes::after_char;
use super::lines::BOM;
use super::memo::{Memo, SHORT_REREAD, is_checkpoint};
use super::path::Path;
use super::tables::{LexerTables, Mode, Switch};
use crate::raw::Kind;

/// The characters that strings are taken to begin and end with.
pub(super) const QUOTES: [u8; 3] = *b"\"'`";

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
#[derive(Clone, Copy, Debug)]
pub(super) struct Match {
    /// [`Kind::UNKNOWN`] if nothing matches. The match is then empty.
    pub kind: Kind,
    pub end: usize,
    /// How far the DFA can read before it dies.
    pub reach: usize,
    /// Whether the DFA came to a checkpoint after `end` that was not known to be a dead end.
    pub has_unrecorded_dead_end: bool,
}

impl Match {
    #[inline]
    pub fn plain(kind: Kind, end: usize) -> Self {
        Self {
            kind,
            end,
            reach: end,
            has_unrecorded_dead_end: false,
        }
    }

    #[inline]
    pub fn none(at: usize) -> Self {
        Self::plain(Kind::UNKNOWN, at)
    }

    pub fn rewinds_far(self) -> bool {
        self.reach > self.end + SHORT_REREAD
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
        let (kind, switch) = (self.kind, action.switch);
        match action.end(source.as_bytes(), at..self.end) {
            Some(end) => Lexeme { kind, end, switch },
            None => Lexeme::plain(Kind::UNKNOWN, source.len()),
        }
    }
}

/// What earlier walks over one text have learnt.
#[derive(Clone)]
pub(super) struct Memory {
    /// The points from which no token ends, each with the offset where the DFA then dies.
    dead_ends: Memo<usize>,
    /// The points inside long contextual tokens, each with the match that it leads to.
    endings: Memo<Match>,
    /// The end of the furthest such token.
    pub long_end: usize,
    /// The points from which a lookahead is known to match, or not to.
    verdicts: Memo<bool>,
    /// The furthest offset that the DFA or a lookahead has come to.
    pub reach: usize,
}

impl Memory {
    pub const EMPTY: Self = Self {
        dead_ends: Memo::EMPTY,
        endings: Memo::EMPTY,
        long_end: 0,
        verdicts: Memo::EMPTY,
        reach: 0,
    };

    /// The longest match from `at`.
    pub fn longest(&mut self, tables: &LexerTables, source: &str, at: usize, mode: Mode) -> Match {
        if at >= source.len() {
            return Match::plain(Kind::END, source.len());
        }
        if at == 0 && source.starts_with(BOM) {
            return Match::plain(Kind::BOM, BOM.len());
        }

        let mut longest = Match::none(at);
        let mut path = Path::new(tables, source, at, mode, &mut self.verdicts);
        for step in &mut path {
            longest.reach = step.end;
            if let Some(known) = self.endings.get(step.end, step.entered) {
                longest = known;
                break;
            } else if let Some(kind) = tables.accept(step.settled) {
                longest = Match::plain(kind, step.end);
            } else if let Some(known) = self.dead_ends.get(step.end, step.entered) {
                longest.reach = known;
                break;
            } else {
                longest.has_unrecorded_dead_end |= is_checkpoint(step.end);
            }
        }
        self.reach = self.reach.max(longest.reach).max(path.reach_ahead());
        longest
    }

    /// Walks from `at` again, and notes the dead end that lies past the match that was `found`.
    pub fn record(
        &mut self,
        tables: &LexerTables,
        source: &str,
        at: usize,
        mode: Mode,
        found: Match,
    ) {
        let mut fresh = Vec::new();
        let path = Path::new(tables, source, at, mode, &mut self.verdicts);
        for step in path.filter(|step| step.end > found.end && is_checkpoint(step.end)) {
            if self.dead_ends.get(step.end, step.entered).is_some() {
                break;
            }
            fresh.push((step.end, step.entered));
        }
        self.dead_ends.insert(fresh, found.reach, at);
    }

    /// Walks from `at` again, and notes that the points on the way lead to what was `found`.
    pub fn record_ending(
        &mut self,
        tables: &LexerTables,
        source: &str,
        at: usize,
        mode: Mode,
        found: Match,
    ) {
        let path = Path::new(tables, source, at, mode, &mut self.verdicts);
        let points = path.map(|step| (step.end, step.entered));
        let fresh = (points.take_while(|&(offset, _)| offset < found.end))
            .filter(|&(offset, _)| is_checkpoint(offset))
            .take_while(|&(offset, state)| self.endings.get(offset, state).is_none());
        let found = Match {
            has_unrecorded_dead_end: false,
            ..found
        };
        self.endings.insert(fresh.collect(), found, at);
    }
}

/// The end of the text at `at` that no token matches, of which the DFA read up to `reach`.
///
/// A string with a fault in it runs on to its closing quote or the end of its line. Otherwise its
/// inside would be read as code, and that quote would open another string.
pub(super) fn unknown_end(source: &str, at: usize, reach: usize) -> usize {
    let bytes = source.as_bytes();
    let Some(&quote) = bytes
        .get(at)
        .filter(|first| QUOTES.contains(first) && reach > at)
    else {
        return reach.max(after_char(bytes, at).min(bytes.len()));
    };
    let mut is_escaped = false;
    for (offset, &byte) in (reach..).zip(&bytes[reach..]) {
        match byte {
            b'\n' | b'\r' => return offset,
            _ if byte == quote && !is_escaped => return offset + 1,
            _ => is_escaped = byte == b'\\' && !is_escaped,
        }
    }
    source.len()
}

/// The kind and end of the token at `at` in the main mode, by the tables alone.
///
/// `None` means that only a `Lexer` can go on from here: the token enters another
/// mode, or the DFA read so far past it that doing so again and again would be quadratic.
#[cold]
pub fn scan_once(tables: &LexerTables, source: &str, at: usize) -> Option<(Kind, usize)> {
    let mut memory = Memory::EMPTY;
    let found = memory.longest(tables, source, at, Mode::MAIN);
    let Lexeme { kind, end, switch } = found.finish(tables, source, at, Mode::MAIN);
    let leaves =
        matches!(switch, Some(Switch::Push(mode) | Switch::Replace(mode)) if mode != Mode::MAIN);
    let reads_far = found.reach > end + SHORT_REREAD || !memory.verdicts.is_empty();
    (!leaves && !reads_far).then_some((kind, end))
}
