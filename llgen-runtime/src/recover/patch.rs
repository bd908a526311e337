//! A change that recovery makes to the input.

use alloc::vec::Vec;

use crate::engine::chart::Chart;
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
    pub remark: Option<Remark>,
}

/// What there is to say of a skipped token.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Remark {
    /// It is text that no token matches in any context, and an error of its own.
    BadText,
    /// It is only the first line of a token of this kind.
    Clipped(Kind),
}

impl Patch {
    pub fn resets(&self) -> impl Iterator<Item = ModeReset> {
        // A skipped token has not changed the mode, which the next reset then says.
        let cursors = self.skipped.iter().map(|skipped| skipped.from);
        cursors.chain([self.after]).map(ModeReset::from)
    }
}

/// The token at `cursor`, with no help from a parse, and the cursor after it.
pub fn lex(chart: &mut Chart<'_>, mut cursor: Cursor) -> (RawToken, Cursor) {
    (chart.source.next_in(&mut cursor, &mut |_| false), cursor)
}

/// The text at `cursor` that no token matches in any context, and the cursor after it.
pub fn bad_text(chart: &mut Chart<'_>, mut cursor: Cursor) -> Option<(RawToken, Cursor)> {
    let token = chart.source.next_in(&mut cursor, &mut |_| true);
    (token.kind == Kind::UNKNOWN && token.start < token.end).then_some((token, cursor))
}

/// Makes unknown text take in all that follows it directly. `after` is the cursor after `token`.
pub fn extend_unknown(chart: &mut Chart<'_>, token: &mut RawToken, after: &mut Cursor) {
    while token.kind == Kind::UNKNOWN
        && token.start < token.end
        && let Some((next, cursor)) = bad_text(chart, *after)
        && next.start == token.end
    {
        (token.end, *after) = (next.end, cursor);
    }
}
