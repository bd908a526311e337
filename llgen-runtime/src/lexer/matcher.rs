//! Finds the token at any offset of one text, in time linear in the text when read in order.

use core::marker::PhantomData;

use super::dead_ends::DeadEnds;
use super::tables::{LexerTables, Mode, Switch};
use super::{Scanner, walk};
use crate::raw::Kind;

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

/// The lexer for one text. It has no position and no mode: its caller keeps those.
pub struct Matcher<'s, S> {
    tables: &'s LexerTables,
    source: &'s str,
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
            let switch = None;
            return Lexeme { kind, end, switch };
        }
        self.ask_tables(at, mode)
    }

    #[cold]
    #[inline(never)]
    fn ask_tables(&mut self, at: usize, mode: Mode) -> Lexeme {
        let (tables, source) = (self.tables, self.source);
        if at >= self.horizon {
            self.dead_ends = DeadEnds::NONE;
        }
        let found = walk::token(tables, source, at, mode, &self.dead_ends);
        if found.rewound_far() {
            self.dead_ends
                .record(found.end, walk::path(tables, source, at, mode));
            self.horizon = self.horizon.max(found.read);
        }
        let walk::Match {
            kind, end, switch, ..
        } = found;
        Lexeme { kind, end, switch }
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
