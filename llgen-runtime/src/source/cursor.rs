//! A position between two tokens.

use super::layout::Lines;
use super::modes::ModeStack;
use super::names::Scopes;
use crate::raw::{Kind, RawToken};

/// A position between two tokens, with all that the next token depends on but the parse.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Cursor {
    /// The offset at which lexing goes on, or the index of the next supplied token.
    pub at: usize,
    pub(super) modes: ModeStack,
    pub(super) lines: Lines,
    pub scopes: Scopes,
    /// Only a grammar that [needs it](crate::tables::Features::keeps_latest) keeps it.
    pub latest: Latest,
}

/// What guards and implied tokens need to know of the token before a cursor.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Latest {
    /// Its kind as it was lexed, which for a soft keyword is the keyword.
    pub kind: Kind,
    pub start: u32,
    pub end: u32,
    /// Whether a line ends before it, if some guard asks. `None` for a token that recovery assumes.
    pub is_on_new_line: Option<bool>,
    /// Whether a token has been implied at `end`.
    pub has_implied: bool,
}

impl Cursor {
    pub const START: Self = Self {
        at: 0,
        modes: ModeStack::MAIN,
        lines: Lines::START,
        scopes: Scopes::START,
        latest: Latest {
            kind: Kind::END,
            start: 0,
            end: 0,
            is_on_new_line: None,
            has_implied: false,
        },
    };
}

impl Latest {
    /// Moves on to `token`, which comes after the `trivia`.
    #[inline]
    pub fn pass(&mut self, trivia: &[u8], token: RawToken) {
        let end = token.end as u32;
        *self = Self {
            kind: token.kind,
            start: token.start as u32,
            end,
            is_on_new_line: Some(holds_line_end(trivia)),
            has_implied: self.has_implied && self.end == end,
        };
    }
}

/// Whether `trivia` holds a LF, a CR, or Unicode's separator of lines or of paragraphs.
#[inline]
pub fn holds_line_end(mut trivia: &[u8]) -> bool {
    while let [_, rest @ ..] = trivia {
        if let [b'\n' | b'\r', ..] | [0xe2, 0x80, 0xa8 | 0xa9, ..] = trivia {
            return true;
        }
        trivia = rest;
    }
    false
}
