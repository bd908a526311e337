//! Finds the next item after an error, from the tokens alone and with no memory of the text.
//!
//! An item that is really the tail of a broken one is worse than one that is lost. So the next item
//! has to come after an *ender*: the last token of a separator, or else of an item. If the grammar
//! has that token nowhere else, this is all that it takes. Otherwise the token after it must be able
//! to begin an item, and stand outside all brackets or in the first column. A line end is an ender
//! if layout or an implied token can make it one.

use crate::language::Language;
use crate::lexer::{Open, follows_line_end};
use crate::raw::{Kind, RawToken};
use crate::source::{AnySource, Cursor, Source};
use crate::tables::{StreamInfo, Tables};

pub struct Skip {
    info: StreamInfo,
    /// The cursor before the broken item, whose modes the next one gets.
    home: Cursor,
    /// The least offset at which the next item may begin.
    earliest: usize,
    /// What the latest token was.
    previous: Ender,
    /// How many brackets are open.
    depth: u32,
    /// Whether the error is outside every item.
    is_junk: bool,
    /// A token that is too long to keep, and is being read to its end.
    passing: Option<Open>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Ender {
    No,
    Maybe,
    Sure,
}

/// Where a run has ended.
pub enum Found {
    /// Before an item whose first token is at this offset.
    Item(usize),
    End,
    /// At an open token.
    Nothing,
}

impl Skip {
    /// The skip in an item that began at `home`, and has `consumed` these tokens.
    pub fn new(
        tables: &Tables,
        info: StreamInfo,
        home: Cursor,
        earliest: usize,
        consumed: &mut dyn Iterator<Item = RawToken>,
    ) -> Self {
        let mut skip = Self {
            info,
            home,
            earliest,
            previous: Ender::No,
            depth: 0,
            is_junk: false,
            passing: None,
        };
        for token in consumed.filter(|token| token.start < token.end) {
            skip.pass(tables, token.kind);
        }
        skip
    }

    /// Notes that the error is at a token which begins no item.
    pub fn mark_junk(&mut self) {
        self.is_junk = true;
    }

    /// Lets an item come next, if all that it skips is trivia.
    pub fn allow_item(&mut self) {
        (self.previous, self.is_junk) = (Ender::Sure, true);
    }

    /// Goes past a token that fills all of a `window`, and is still `open`.
    pub fn pass_open(&mut self, tables: &Tables, open: Open, window: usize, cursor: &mut Cursor) {
        cursor.restart_at(open.resumes_at());
        match open.can_be_passed() {
            true => self.passing = Some(open),
            false => {
                cursor.restart_at(window);
                self.pass(tables, Kind::UNKNOWN);
            }
        }
    }

    /// Reads on in a token that is too long to keep. Whether there is none any more.
    pub fn finish_passing(&mut self, tables: &Tables, text: &str, cursor: &mut Cursor) -> bool {
        let Some(open) = &mut self.passing else {
            return true;
        };
        let end = open.read_on(&tables.lexer, text);
        cursor.restart_at(end.unwrap_or(open.resumes_at()));
        if let Some(open) = self.passing.take_if(|_| end.is_some())
            && !tables.is_trivia(open.kind)
        {
            self.pass(tables, open.kind);
        }
        end.is_some()
    }

    /// Moves `cursor` over the next token, unless an item begins with that.
    pub fn step<L: Language>(
        &mut self,
        source: &mut Source<'_, L>,
        cursor: &mut Cursor,
    ) -> Option<Found> {
        let (tables, info) = (source.tables(), self.info);
        if self.previous == Ender::Sure {
            cursor.take_modes(self.home);
        }
        let may_begin = self.previous != Ender::No || info.ends_with_line;
        let mut can_take = |kind| {
            tables.contains(info.enders, kind) || may_begin && begins_item(tables, info, kind)
        };
        let next = source.next_lexeme(cursor, &mut can_take);
        if source.has_open_token() {
            return Some(Found::Nothing);
        } else if next.token.kind == Kind::END {
            return Some(Found::End);
        } else if next.token.kind == Kind::UNKNOWN && cursor.take_modes(self.home) {
            // The broken item has left a mode open, which lacks the tokens that come after it.
            return None;
        }
        let is_flush = follows_line_end(source.input.text.as_bytes(), next.token.start);
        let is_on_new_line = next.follows_line_end || is_flush;
        let kinds = [Some(next.token.kind), tables.stands_for(next.token.kind)];
        let begins = kinds
            .into_iter()
            .flatten()
            .any(|kind| begins_item(tables, info, kind));
        let has_blocks = tables.layout.is_some_and(|it| it.indentation.is_some());
        let is_outside = is_flush || self.depth == 0 && !has_blocks;
        let follows_token = match self.previous {
            Ender::Sure => {
                begins || !(info.has_separator && tables.contains(info.enders, next.token.kind))
            }
            Ender::Maybe => begins && is_outside,
            Ender::No => !info.is_delimited && begins && (is_flush || self.is_junk && is_outside),
        };
        let is_sure_line =
            (tables.layout).is_some_and(|it| tables.contains(info.sure_enders, it.newline));
        let follows_line =
            info.ends_with_line && is_on_new_line && is_outside && (begins || is_sure_line);
        if next.token.start >= self.earliest && (follows_token || follows_line) {
            cursor.take_modes(self.home);
            cursor.leave_line(is_on_new_line);
            return Some(Found::Item(next.token.start));
        }
        *cursor = next.after;
        self.pass(tables, next.token.kind);
        None
    }

    fn pass(&mut self, tables: &Tables, kind: Kind) {
        self.previous =
            match [self.info.sure_enders, self.info.enders].map(|it| tables.contains(it, kind)) {
                [true, _] => Ender::Sure,
                [_, true] => Ender::Maybe,
                _ => Ender::No,
            };
        for byte in tables.literal(kind).unwrap_or_default().bytes() {
            match byte {
                b'(' | b'[' | b'{' => self.depth = self.depth.saturating_add(1),
                b')' | b']' | b'}' => self.depth = self.depth.saturating_sub(1),
                _ => {}
            }
        }
    }

    /// Follows the text, which has moved back by `distance`.
    pub fn move_back(&mut self, distance: usize) {
        self.earliest = self.earliest.saturating_sub(distance);
        if let Some(open) = &mut self.passing {
            open.move_back(distance);
        }
    }
}

fn begins_item(tables: &Tables, info: StreamInfo, kind: Kind) -> bool {
    tables.cell(info.item.into(), kind).is_some()
}
