//! Parses one item of a stream, in a text that may go on.

use super::{Depth, Descent, Fusion, Rest};
use crate::builder::{Builder, Step};
use crate::engine::reading::Parse;
use crate::raw::{Label, RawToken};
use crate::source::{Cursor, Kept};
use crate::tables::Pc;

/// What a stream asks of the descent engine, and the answer.
pub struct ItemRun {
    /// The item's first token, and the cursor after it.
    pub first: (RawToken, Cursor),
    /// Where the start rule goes on after the item.
    pub resume: Pc,
    /// Whether the stream ends where the text does.
    pub is_last: bool,
    /// Set if the item parses, the next token can follow it, and no more text could change either.
    pub end: Option<ItemEnd>,
}

pub struct ItemEnd {
    /// The token after the item, and the cursor after that.
    pub next: (RawToken, Cursor),
    /// The cursor before that token, unless the lexer is [fused](Fusion::FUSED).
    pub before: Option<Cursor>,
    /// Whether that token has ruled out every other reading.
    pub is_only_reading: bool,
}

impl<G: Fusion, B: Builder> Descent<'_, G, B> {
    /// Parses an item with the function of its `rule`.
    #[inline]
    pub(super) fn stream_item(
        &mut self,
        run: &mut ItemRun,
        kept: &mut Kept,
        rule: &impl Fn(&mut Self, Depth, Label, &Rest<'_>) -> Step,
    ) {
        let (tables, (token, after)) = (self.source.tables(), run.first);
        let (Some(info), Some(depth)) = (tables.stream, self.job.max_depth.checked_sub(1)) else {
            return;
        };
        self.source.borrow_from(kept);
        if const { G::MAY.speculates } {
            self.trail.waste.begin_at(token.start);
        }
        let outer = Rest::at(self.job.entry.next());
        let rest = &outer.after(run.resume.0);
        self.go_to(token, after);
        self.read_soft_keyword(rest.after(tables.jump_to(info.item).0));
        if rule(self, Depth(depth), Label::NONE, rest).is_ok() {
            run.end = self
                .item_end(rest)
                .filter(|_| run.is_last || !self.source.has_come_near_end());
        }
        self.source.return_to(kept, run.is_last);
    }

    #[inline]
    fn item_end(&mut self, rest: &Rest<'_>) -> Option<ItemEnd> {
        let (tables, kind) = (self.source.tables(), self.next.kind);
        // A first byte says only what the token is if it is sound.
        if !self.is_scanned() {
            let (found, end) = self.scan_any(self.next.start)?;
            self.next.end = (found == kind).then_some(end)?;
        }
        let (start, end) = (self.next.start, self.next.end);
        let after = self.cursor_at(end);
        let before = match self.last_read {
            _ if G::FUSED => None,
            Some((before, read)) if Some(read) == self.next.cursor => {
                Some(before.with_scopes(after.scopes))
            }
            _ => return None,
        };
        let trail = &*self.trail;
        let is_only_reading = self.source.noted_reach() <= end.max(after.at)
            && (!G::MAY.speculates || trail.open.is_empty() && trail.keywords.doubts_end == 0);
        self.source.note_reach(end.max(after.at));
        let is_sound = rest.parse(tables).can_take(kind) && !trail.keywords.has_rival();
        is_sound.then_some(ItemEnd {
            next: (RawToken { kind, start, end }, after),
            before,
            is_only_reading,
        })
    }
}
