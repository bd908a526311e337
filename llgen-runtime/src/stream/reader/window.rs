//! How much of the text the reader sees, how long it waits for more, and what it drops.
//!
//! A *window* reaches a little further than the longest item may. What is not settled inside its
//! window is too large, so that verdict does not depend on the cuts either.

use core::ops::ControlFlow::Break;

use super::{Flow, MAX_ITEM_LEN, Phase, Reader};
use crate::error::position::boundary_before;
use crate::source::{Input, Source};
use crate::stream::buffer::Buffer;
use crate::stream::wait::Wait;
use crate::tables::Tables;
use crate::tree::root::Root;

/// Less text than this is not worth dropping.
const SMALL: usize = 16 * 1024;

/// The text that one step may see.
#[derive(Clone, Copy)]
pub(super) struct Window<'a> {
    pub input: Input<'a>,
    /// Its greatest length.
    pub limit: usize,
    /// Whether there is text beyond it.
    pub is_full: bool,
    /// Whether the stream ends with it.
    pub is_last: bool,
}

impl<R: Root> Reader<R> {
    /// The window for what begins at `start`. No window ends before an earlier one.
    #[inline]
    pub(super) fn window<'a>(
        &self,
        tables: &'a Tables,
        buffer: &'a Buffer,
        start: usize,
    ) -> Window<'a> {
        let limit = start.max(self.cursor.at) + self.max_item_len + 2 * tables.lexer.margin();
        let (all, is_full) = (buffer.text(), buffer.text().len() > limit);
        let text = if is_full {
            &all[..boundary_before(all, limit)]
        } else {
            all
        };
        Window {
            input: Input {
                tables,
                text,
                supplied: None,
                declared: &[],
            },
            limit,
            is_full,
            is_last: buffer.is_finished() && !is_full,
        }
    }

    /// Runs `read` on a source for `window`. Also gives the first open token that it has met.
    #[inline]
    pub(super) fn read<T>(
        &mut self,
        window: Window<'_>,
        read: impl FnOnce(&mut Self, &mut Source<'_, R::Language>) -> T,
    ) -> (T, Option<Wait>) {
        let mut source = Source::new(window.input);
        source.borrow_from(&mut self.kept);
        source.watch = (!window.is_last).then(Default::default);
        let result = read(self, &mut source);
        let wait = Wait::of(&mut source);
        source.return_to(&mut self.kept, window.is_last);
        (result, wait)
    }

    /// Waits, at most until the text since `start` has doubled or has filled the `window`.
    pub(super) fn wait_for(&mut self, wait: Wait, window: Window<'_>, start: usize) -> Flow {
        let len = window.input.text.len();
        let until = len + self.small().max(len.saturating_sub(start));
        self.wait = Some((wait, until.min(window.limit)));
        Break(None)
    }

    pub(super) fn has_waited(&mut self, tables: &Tables, buffer: &Buffer) -> bool {
        let Some((mut wait, until)) = self.wait.take() else {
            return true;
        };
        let start = match self.phase {
            Phase::Item(beginning, _) => beginning.token.start,
            _ => self.cursor.at,
        };
        let window = self.window(tables, buffer, start);
        let is_over = buffer.is_finished()
            || buffer.text().len() > until
            || self.read(window, |_, source| wait.is_over(source)).0;
        self.wait = (!is_over).then_some((wait, until));
        is_over
    }

    /// Tests lower it, to drop text from short inputs.
    #[inline]
    pub(super) fn small(&self) -> usize {
        self.job.patience.map_or(SMALL, |bytes| bytes as usize)
    }

    /// Drops the text before the cursor, once little has to be moved for that.
    #[inline]
    pub(super) fn drop_passed(&mut self, tables: &Tables, buffer: &mut Buffer) {
        let is_worth = |count: usize| {
            count > self.small() && count >= 4 * (buffer.text().len() - count).min(MAX_ITEM_LEN / 4)
        };
        if !is_worth(self.cursor.at) {
            return;
        }
        let (count, prelude) = self.kept.needs(tables, buffer.text(), self.cursor);
        if is_worth(count) && count > prelude.len() {
            let distance = count - prelude.len();
            self.kept.move_back(&mut self.cursor, distance, &prelude);
            buffer.drop_front(count, &prelude);
            if let Phase::Skip(skip) = &mut self.phase {
                skip.move_back(distance);
            }
        }
    }
}
