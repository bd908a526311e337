//! Finds the token at any offset of one text, in any order. For a caller that mostly moves
//! forward, the time is linear in the text.

use core::marker::PhantomData;

use super::Scanner;
use super::dead_ends::DeadEnds;
use super::tables::{LexerTables, Mode};
use super::walk::{self, Lexeme, Match};
use crate::raw::Kind;

/// The lexer for one text. It has no position and no mode: its caller keeps those.
pub struct Matcher<'s, S> {
    pub(super) tables: &'s LexerTables,
    pub(super) source: &'s str,
    /// The scanner waits until here, as it would run into the dead ends again.
    horizon: usize,
    dead_ends: DeadEnds,
    scanner: PhantomData<fn() -> S>,
}

impl<'s, S: Scanner> Matcher<'s, S> {
    /// A matcher that has seen nothing of `source` yet.
    #[inline]
    pub fn new(tables: &'s LexerTables, source: &'s str) -> Self {
        Self {
            tables,
            source,
            horizon: 0,
            dead_ends: DeadEnds::NONE,
            scanner: PhantomData,
        }
    }

    /// The best token at `at` that is not contextual. The scanner is written in line.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn ordinary(&mut self, at: usize, mode: Mode) -> Lexeme {
        self.scan_by(S::scan, at, mode)
    }

    /// As `ordinary`, for the callers that can spare a call.
    #[inline]
    pub fn ordinary_shared(&mut self, at: usize, mode: Mode) -> Lexeme {
        self.scan_by(S::scan_shared, at, mode)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn scan_by(
        &mut self,
        scan: impl Fn(&[u8], usize, Mode) -> Option<(Kind, usize)>,
        at: usize,
        mode: Mode,
    ) -> Lexeme {
        if at >= self.horizon
            && let Some((kind, end)) = scan(self.source.as_bytes(), at, mode)
        {
            return Lexeme::plain(kind, end);
        }
        self.ask_tables(at, mode)
    }

    #[cold]
    #[inline(never)]
    fn ask_tables(&mut self, at: usize, mode: Mode) -> Lexeme {
        self.walk(at, mode)
            .finish(self.tables, self.source, at, mode)
    }

    /// The longest match at `at` in `mode`, which may be a hidden one.
    #[inline]
    pub(super) fn longest(&mut self, at: usize, mode: Mode) -> Match {
        if at >= self.horizon
            && mode.0 < self.tables.modes
            && let Some((kind, end)) = S::scan_shared(self.source.as_bytes(), at, mode)
        {
            return Match::plain(kind, end);
        }
        self.walk(at, mode)
    }

    #[inline(never)]
    fn walk(&mut self, at: usize, mode: Mode) -> Match {
        let (tables, source) = (self.tables, self.source);
        let found = walk::longest(tables, source, at, mode, &self.dead_ends);
        if found.rewinds_far() {
            self.dead_ends
                .record(at, found.end, walk::path(tables, source, at, mode));
            self.horizon = self.horizon.max(found.reach);
        }
        found
    }
}

impl<S> Clone for Matcher<'_, S> {
    fn clone(&self) -> Self {
        Self {
            dead_ends: self.dead_ends.clone(),
            ..*self
        }
    }
}
