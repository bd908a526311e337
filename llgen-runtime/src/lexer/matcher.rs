//! Finds the token at any offset of one text, in any order. For a caller that mostly moves
//! forward, the time is linear in the text.

use core::marker::PhantomData;

use super::Scanner;
use super::memo::{LONG_TOKEN, SHORT_REREAD};
use super::tables::{LexerTables, Mode};
use super::walk::{Lexeme, Match, Memory};
use crate::raw::Kind;

/// The lexer for one text. It has no position and no mode: its caller keeps those.
pub struct Matcher<'s, S> {
    pub(crate) tables: &'s LexerTables,
    pub(crate) source: &'s str,
    /// The scanner waits until here, as it would run into the dead ends again.
    horizon: usize,
    memory: Memory,
    scanner: PhantomData<fn() -> S>,
}

/// What a matcher has learnt of a text, while there is no matcher.
pub struct Recall {
    horizon: usize,
    memory: Memory,
}

impl Recall {
    /// Nothing.
    pub const EMPTY: Self = Self {
        horizon: 0,
        memory: Memory::EMPTY,
    };

    /// How far the tables have read in vain.
    #[inline]
    pub fn horizon(&self) -> usize {
        self.horizon
    }
}

impl<'s, S: Scanner> Matcher<'s, S> {
    /// A matcher that has seen nothing of `source` yet.
    #[inline]
    pub fn new(tables: &'s LexerTables, source: &'s str) -> Self {
        Self {
            tables,
            source,
            horizon: 0,
            memory: Memory::EMPTY,
            scanner: PhantomData,
        }
    }

    /// The best token at `at` that is not contextual. The scanner is written in line.
    #[inline(always)]
    pub fn ordinary(&mut self, at: usize, mode: Mode) -> Lexeme {
        let scanned = match self.may_scan(at) {
            true => S::scan(self.source.as_bytes(), at, mode),
            false => None,
        };
        self.or_ask_tables(scanned, at, mode)
    }

    /// As `ordinary`, for the callers that can spare a call.
    #[inline]
    pub fn ordinary_shared(&mut self, at: usize, mode: Mode) -> Lexeme {
        let scanned = self.scan_shared(at, mode);
        self.or_ask_tables(scanned, at, mode)
    }

    #[inline]
    fn scan_shared(&self, at: usize, mode: Mode) -> Option<(Kind, usize)> {
        (self.may_scan(at)).then(|| S::scan_shared(self.source.as_bytes(), at, mode))?
    }

    #[inline(always)]
    fn or_ask_tables(&mut self, scanned: Option<(Kind, usize)>, at: usize, mode: Mode) -> Lexeme {
        let Some((kind, end)) = scanned else {
            return self.ask_tables(at, mode);
        };
        let switch = S::switch(mode, kind);
        Lexeme { kind, end, switch }
    }

    #[inline]
    fn may_scan(&self, at: usize) -> bool {
        !S::READS_FAR || at >= self.horizon
    }

    /// As `ordinary`, without the scanner.
    #[cold]
    #[inline(never)]
    fn ask_tables(&mut self, at: usize, mode: Mode) -> Lexeme {
        self.walk(at, mode)
            .finish(self.tables, self.source, at, mode)
    }

    /// The longest match of an ordinary token, where no fence opens.
    #[inline]
    pub(super) fn longest(&mut self, at: usize, mode: Mode) -> Match {
        match self.scan_shared(at, mode) {
            Some((kind, end)) => Match::plain(kind, end),
            None => self.walk(at, mode),
        }
    }

    /// The longest match in a hidden `mode`.
    #[inline]
    pub(super) fn longest_hidden(&mut self, at: usize, mode: Mode) -> Match {
        if at < self.memory.long_end {
            return self.walk_inside_long(at, mode);
        }
        let found = self.scan_hidden(at, mode);
        if found.end > at + LONG_TOKEN {
            self.memory.long_end = found.end;
        }
        found
    }

    /// A parse may try a long token at each word of it, which would take quadratic time.
    #[cold]
    fn walk_inside_long(&mut self, at: usize, mode: Mode) -> Match {
        let found = self.walk(at, mode);
        if found.end > at + LONG_TOKEN {
            (self.memory).record_ending(self.tables, self.source, at, mode, found);
            self.memory.long_end = self.memory.long_end.max(found.end);
        }
        found
    }

    #[inline]
    fn scan_hidden(&mut self, at: usize, mode: Mode) -> Match {
        if self.may_scan(at) {
            match S::scan_hidden(self.source.as_bytes(), at, mode) {
                Some((Kind::UNKNOWN, reach)) if reach <= at + SHORT_REREAD => {
                    return Match {
                        reach,
                        ..Match::none(at)
                    };
                }
                Some((Kind::UNKNOWN, _)) | None => {}
                Some((kind, end)) => return Match::plain(kind, end),
            }
        }
        self.walk(at, mode)
    }

    /// The furthest offset that the tables have looked at.
    #[inline]
    pub fn reach(&self) -> usize {
        self.memory.reach
    }

    /// Trades what it has learnt for `recall`.
    #[inline]
    pub fn exchange(&mut self, recall: &mut Recall) {
        core::mem::swap(&mut self.horizon, &mut recall.horizon);
        core::mem::swap(&mut self.memory, &mut recall.memory);
    }

    /// As `reach`, which then starts again.
    pub fn take_reach(&mut self) -> usize {
        core::mem::take(&mut self.memory.reach)
    }

    #[inline(never)]
    fn walk(&mut self, at: usize, mode: Mode) -> Match {
        let (tables, source) = (self.tables, self.source);
        let found = self.memory.longest(tables, source, at, mode);
        if S::READS_FAR && found.rewinds_far() {
            if found.has_unrecorded_dead_end {
                self.memory.record(tables, source, at, mode, found);
            }
            self.horizon = self.horizon.max(found.reach);
        }
        found
    }
}

impl<S> Clone for Matcher<'_, S> {
    fn clone(&self) -> Self {
        Self {
            memory: self.memory.clone(),
            ..*self
        }
    }
}
