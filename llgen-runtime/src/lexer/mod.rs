//! Splits text into tokens.
//!
//! The tables say everything about a grammar's tokens. A generated [`Scanner`] is only a fast path
//! through them, free to give up on any token.

mod bytes;
mod contests;
mod context;
mod endings;
mod fence;
mod keywords;
mod lines;
mod matcher;
mod memo;
mod mode;
mod open;
mod path;
mod shortcuts;
mod state;
mod tables;
mod unknown;
mod walk;

pub use alloc::borrow::Cow;

pub use bytes::{ByteSet, after_char};
pub use contests::{Contender, Contest, Contests, Form, OpenerModes, Precedence};
pub use fence::Fence;
pub use keywords::{Keywords, keyword_slot};
pub use lines::{follows_line_end, is_line_end};
pub use matcher::{Matcher, Recall};
pub use open::Open;
pub use shortcuts::{
    is_line_start, is_word_boundary, matches_ahead, mismatch, rewind, rewind_or_mismatch, rewind_to,
};
pub use tables::{Action, Condition, Forks, LexerTables, Mode, Switch};
pub use unknown::{Unknown, explain_unknown};
pub use walk::{Lexeme, scan_once};

use crate::raw::Kind;

/// The common paths of a lexer's DFA, as code.
pub trait Scanner {
    /// Whether the DFA can read without bound past the end of a token. If not, lexing is linear
    /// without a memo, and the program has no code for one.
    const READS_FAR: bool = true;

    /// The kind and end of the token at `at`, or `None` to leave it to the tables.
    fn scan(bytes: &[u8], at: usize, mode: Mode) -> Option<(Kind, usize)>;

    /// One copy of `scan`, for the callers that can spare a call.
    #[inline(never)]
    fn scan_shared(bytes: &[u8], at: usize, mode: Mode) -> Option<(Kind, usize)> {
        Self::scan(bytes, at, mode)
    }

    /// As `scan`, in a hidden mode. It matches only the opener of a fence.
    /// Where no token matches, it may give [`Kind::UNKNOWN`] and how far it has read.
    #[inline]
    fn scan_hidden(_bytes: &[u8], _at: usize, _mode: Mode) -> Option<(Kind, usize)> {
        None
    }

    /// The change of mode after a token. A generated scanner knows that of every token.
    #[inline]
    fn switch(_mode: Mode, _kind: Kind) -> Option<Switch> {
        None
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
