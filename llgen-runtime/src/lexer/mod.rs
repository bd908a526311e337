//! Splits text into tokens.
//!
//! The tables say everything about a grammar's tokens. A generated [`Scanner`] is only a fast path
//! through them, free to give up on any token.

mod bytes;
mod dead_ends;
mod fence;
mod keywords;
mod tables;
mod unknown;
mod walk;

use core::marker::PhantomData;

pub use bytes::{ByteSet, after_char};
pub use fence::Fence;
pub use keywords::{Keywords, keyword_slot};
pub use tables::{Action, LexerTables, Mode, Switch};
pub use unknown::{Unknown, explain_unknown};
pub use walk::scan_once;

use crate::raw::{Kind, RawToken};
use crate::stack::Stack;
use dead_ends::DeadEnds;

/// The common paths of a lexer's DFA, as code.
pub trait Scanner {
    /// The kind and end of the token at `at`, or `None` to leave it to the tables.
    fn scan(bytes: &[u8], at: usize, mode: Mode) -> Option<(Kind, usize)>;

    /// One copy of `scan`, for the callers that can spare a call.
    #[inline(never)]
    fn scan_shared(bytes: &[u8], at: usize, mode: Mode) -> Option<(Kind, usize)> {
        Self::scan(bytes, at, mode)
    }
}

/// Leaves every token to the tables.
#[derive(Clone, Copy, Debug)]
pub struct NoScanner;

impl Scanner for NoScanner {
    #[inline]
    fn scan(_: &[u8], _: usize, _: Mode) -> Option<(Kind, usize)> {
        None
    }
}

/// The tokens of a text, trivia included, in time linear in its length.
pub struct Lexer<'s, S: Scanner> {
    source: &'s str,
    at: usize,
    /// The scanner waits until here, as it would run into the dead ends again.
    horizon: usize,
    mode: Mode,
    rare: Rare,
    scanner: PhantomData<fn() -> S>,
}

/// What only the path through the tables needs.
#[derive(Clone)]
struct Rare {
    tables: &'static LexerTables,
    outer_modes: Stack<Mode, 16>,
    dead_ends: DeadEnds,
}

impl<'s, S: Scanner> Lexer<'s, S> {
    /// A lexer at the start of `source`.
    #[inline]
    pub fn new(tables: &'static LexerTables, source: &'s str) -> Self {
        Self::starting_at(tables, source, 0)
    }

    /// A lexer in the main mode at `offset`, which must lie between two characters.
    #[inline]
    pub fn starting_at(tables: &'static LexerTables, source: &'s str, offset: usize) -> Self {
        Self {
            source,
            at: offset,
            horizon: 0,
            mode: Mode::MAIN,
            rare: Rare {
                tables,
                outer_modes: Stack::new(),
                dead_ends: DeadEnds::NONE,
            },
            scanner: PhantomData,
        }
    }

    /// The next token. After the last, it is [`Kind::END`] for ever.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn next_token(&mut self) -> RawToken {
        self.next_by(S::scan)
    }

    /// As `next_token`, with `scan` as the way into the scanner.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn next_by(
        &mut self,
        scan: impl Fn(&[u8], usize, Mode) -> Option<(Kind, usize)>,
    ) -> RawToken {
        let start = self.at;
        let scanned = match start >= self.horizon {
            true => scan(self.source.as_bytes(), start, self.mode),
            false => None,
        };
        let (kind, end) = scanned.unwrap_or_else(|| self.ask_tables());
        self.at = end;
        RawToken { kind, start, end }
    }

    #[cold]
    #[inline(never)]
    fn ask_tables(&mut self) -> (Kind, usize) {
        let rare = &mut self.rare;
        let (tables, source) = (rare.tables, self.source);
        if self.at >= self.horizon {
            rare.dead_ends = DeadEnds::NONE;
        }
        let found = walk::token(tables, source, self.at, self.mode, &rare.dead_ends);
        if found.rewound_far() {
            let path = walk::path(tables, source, self.at, self.mode);
            rare.dead_ends.record(found.end, path);
            self.horizon = self.horizon.max(found.read);
        }
        match found.switch {
            Some(Switch::Push(mode)) => {
                rare.outer_modes.push(self.mode);
                self.mode = mode;
            }
            Some(Switch::Pop) => self.mode = rare.outer_modes.pop().unwrap_or(Mode::MAIN),
            None => {}
        }
        (found.kind, found.end)
    }
}

impl<S: Scanner> Clone for Lexer<'_, S> {
    fn clone(&self) -> Self {
        Self {
            rare: self.rare.clone(),
            ..*self
        }
    }
}
