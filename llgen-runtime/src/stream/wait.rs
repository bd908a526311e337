//! Waits for an open token to be settled, at the cost of the text that comes meanwhile.

use alloc::vec::Vec;

use crate::language::Language;
use crate::lexer::Open;
use crate::raw::Kind;
use crate::source::{AnySource, Cursor, Source, Watch};

/// Why the reader cannot go on.
pub struct Wait {
    pub open: Open,
    /// The cursor before the open token.
    cursor: Cursor,
    /// See [`Watch::takeable`].
    takeable: Vec<Kind>,
    /// Set while a line end in the open token would make a newline: how much text has been seen.
    seen: Option<usize>,
}

impl Wait {
    /// For the first open token that `source` has met, if any. It then watches afresh.
    pub fn of<L: Language>(source: &mut Source<'_, L>) -> Option<Self> {
        let cursor = source.watch.as_ref()?.first?;
        let Watch {
            mut opens,
            takeable,
            ..
        } = source.watch.replace(Watch::default())?;
        let open = opens.swap_remove(0);
        let text = source.input.text;
        let awaits_line_end = source.counts_line_end(cursor) && !has_line_end(&text[open.start..]);
        Some(Self {
            open,
            cursor,
            takeable,
            seen: awaits_line_end.then_some(text.len()),
        })
    }

    /// Whether the reader may get further in the text of `source`, which has grown. A token that
    /// turns out to be trivia, with another open one after it, is only a new thing to wait for.
    pub fn is_over<L: Language>(&mut self, source: &mut Source<'_, L>) -> bool {
        let text = source.input.text;
        if let Some(seen) = &mut self.seen
            && has_line_end(&text[core::mem::replace(seen, text.len())..])
        {
            return true;
        } else if self.open.read_on(&source.tables().lexer, text).is_none() {
            return false;
        }
        source.next_in(&mut self.cursor, &mut |kind| self.takeable.contains(&kind));
        Self::of(source).map(|next| *self = next).is_none()
    }
}

fn has_line_end(text: &str) -> bool {
    text.contains(['\n', '\r'])
}
