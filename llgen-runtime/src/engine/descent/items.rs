//! Parses some items of a stream, in a text that may go on.
//!
//! It stops at the first item of which it is not sure that the stream's machine would give the same:
//! one that comes near the end of the text, or whose readings may disagree about where it ends.

use alloc::vec::Vec;
use core::ops::Range;

use super::{Depth, Descent, Flow, Fusion, Rest, Trail};
use crate::builder::{Builder, Step};
use crate::engine::list::{List, Point, Turn};
use crate::raw::{Kind, Label, RawToken};
use crate::source::{Cursor, Kept, ModeReset};
use crate::tables::StreamInfo;

/// What a stream asks of the descent engine, and the answer.
pub struct Batch {
    pub list: List,
    /// The first token, and the cursor after it.
    pub first: (RawToken, Cursor),
    /// The point after the first item, and then after the last of `items`.
    pub point: Point,
    /// Whether the stream ends where the text does.
    pub is_last: bool,
    pub max_item_len: usize,
    /// No item may end after this offset.
    pub limit: usize,
    pub items: Vec<Parsed>,
    /// After the last of `items`.
    pub cursor: Cursor,
}

/// Where an item lies.
#[derive(Clone)]
pub struct Parsed {
    pub span: Range<usize>,
    /// The modes after its first token, at an offset in the item.
    pub modes: ModeReset,
}

impl Parsed {
    /// The item from the token `first`, which the cursor `after` is after, up to `end`.
    #[inline]
    pub fn new(first: RawToken, mut after: Cursor, end: usize) -> Self {
        after.at = first.end.saturating_sub(first.start);
        let (span, modes) = (first.start..end, after.into());
        Self { span, modes }
    }
}

/// It begins no item after this many bytes, so that the trees stay in the processor's cache.
const BATCH_BYTES: usize = 8 * 1024;

impl<G: Fusion, B: Builder> Descent<'_, G, B> {
    /// Parses items with the function of their `rule`.
    #[inline]
    pub(super) fn parse_items(
        &mut self,
        batch: &mut Batch,
        kept: &mut Kept,
        rule: &impl Fn(&mut Self, Depth, Label, &Rest<'_>) -> Step,
    ) {
        let (tables, (token, after)) = (self.source.tables(), batch.first);
        let (Some(info), Some(depth)) = (tables.stream, self.job.max_depth.checked_sub(1)) else {
            return;
        };
        self.source.borrow_from(kept);
        self.go_to(token, after);
        let (outer, mut point) = (Rest::at(self.job.entry.next()), batch.point);
        while self.next.start < token.start + BATCH_BYTES {
            let (first, after) = (self.next_of_kind(), self.next.cursor.unwrap_or(after));
            let rest = &outer.after(batch.list.stack(point)[1].0);
            if const { G::MAY.speculates } {
                (*self.trail, self.survey) = (Trail::new(self.job), None);
                self.trail.waste.begin_at(first.start);
                self.flow.set(Flow::Parse);
            }
            self.read_soft_keyword(rest.after(tables.jump_to(info.item).0));
            self.builder.begin_item(first.start);
            if rule(self, Depth(depth), Label::NONE, rest).is_err() {
                break;
            }
            let Some((last, cursor)) = self.item_end(info, rest) else {
                break;
            };
            let turn = batch.list.turn(tables, point, self.next.kind);
            if matches!(turn, Turn::Wrong)
                || last.end > batch.limit.min(first.start + batch.max_item_len)
                || !batch.is_last && self.source.has_come_near_end()
            {
                break;
            }
            batch.items.push(Parsed::new(first, after, last.end));
            (batch.point, batch.cursor) = (point, cursor);
            match self.pass_separator(&mut batch.list, turn) {
                Some(next) => point = next,
                None => break,
            }
        }
        self.source.return_to(kept, batch.is_last);
    }

    /// The next token, whose end is right only if it [has been scanned](Self::scan_next).
    #[inline]
    fn next_of_kind(&self) -> RawToken {
        let (kind, start, end) = (self.next.kind, self.next.start, self.next.end);
        RawToken { kind, start, end }
    }

    /// Finds the end of the next token. Its first byte says what it is only if it is sound.
    #[inline]
    fn scan_next(&mut self) -> Option<()> {
        if !self.is_scanned() {
            let (kind, end) = self.scan_any(self.next.start)?;
            self.next.end = (kind == self.next.kind).then_some(end)?;
        }
        Some(())
    }

    /// The last token of the item that has just matched and the cursor after it, unless another
    /// reading could end elsewhere.
    #[inline]
    fn item_end(&mut self, info: StreamInfo, rest: &Rest<'_>) -> Option<(RawToken, Cursor)> {
        let (tables, kind, last) = (
            self.source.tables(),
            self.next.kind,
            self.builder.last_token()?,
        );
        self.scan_next()?;
        let cursor = match self.last_read {
            _ if G::FUSED => Cursor::after(tables, last, self.next.scopes),
            Some((before, after)) if Some(after) == self.next.cursor => {
                before.with_scopes(self.next.scopes)
            }
            _ => return None,
        };
        let is_sure = tables.contains(
            info.sure_enders,
            if info.has_separator { kind } else { last.kind },
        );
        if G::MAY.guards && !is_sure && !self.takes(rest, kind) {
            return None;
        }
        let reach = self
            .next
            .cursor
            .map_or(0, |after| after.at)
            .max(self.next.end);
        let trail = &*self.trail;
        let is_only_reading = self.source.noted_reach() <= reach
            && (!G::MAY.speculates || trail.open.is_empty() && trail.keywords.doubts_end == 0);
        let has_rival = G::MAY.speculates && trail.keywords.has_rival();
        self.source.note_reach(reach);
        let is_certain =
            is_only_reading || kind == Kind::END || is_sure && !G::MAY.tokens_follow_parse();
        (is_certain && !has_rival).then_some((last, cursor))
    }

    /// Goes on from the next token, which makes this `turn`, to an item. Gives the point after that.
    #[inline]
    fn pass_separator(&mut self, list: &mut List, mut turn: Turn) -> Option<Point> {
        loop {
            let point = match turn {
                Turn::Separator(point) => point,
                Turn::Item(point) => return Some(point),
                Turn::End | Turn::Wrong => return None,
            };
            let (token, outer) = (self.next_of_kind(), Rest::at(self.job.entry.next()));
            match *list.stack(point) {
                _ if const { !G::MAY.reads_in_context() } => self.pass(token, ()).ok()?,
                [_, pc] => self.pass(token, outer.after(pc.0)).ok()?,
                [_, below, pc] => self.pass(token, outer.after(below.0).after(pc.0)).ok()?,
                _ => return None,
            }
            self.scan_next()?;
            turn = list.turn(self.source.tables(), point, self.next.kind);
        }
    }
}
