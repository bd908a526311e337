//! A change that recovery makes to the input.

use alloc::vec::Vec;

use crate::raw::{Kind, RawToken};
use crate::source::{Cursor, ModeReset};

/// At one cursor, some tokens are skipped and then some are assumed.
pub struct Patch {
    pub at: Cursor,
    pub skipped: Vec<Skipped>,
    /// Each may be a gap.
    pub assumed: Vec<Kind>,
    pub after: Cursor,
}

#[derive(Clone, Copy)]
pub struct Skipped {
    /// The cursor that it was lexed at.
    pub from: Cursor,
    pub token: RawToken,
    /// Whether it is text that no token matches in any context.
    pub is_bad_text: bool,
}

impl Patch {
    /// Where lexing goes on, if the patch ends by skipping unknown text.
    pub fn after_unknown(&self) -> Option<usize> {
        let last = self.skipped.last()?.token;
        (last.kind == Kind::UNKNOWN && last.start < last.end).then_some(self.after.at)
    }

    pub fn resets(&self) -> impl Iterator<Item = ModeReset> {
        // A skipped token has not changed the mode, which the next reset then says.
        let cursors = self.skipped.iter().map(|skipped| skipped.from);
        cursors.chain([self.after]).map(ModeReset::from)
    }
}
