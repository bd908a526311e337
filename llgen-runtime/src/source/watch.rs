//! Lexing a text that may go on.
//!
//! A source always knows roughly whether it has looked near the end of its text. With a [`Watch`],
//! [`next_in`](super::AnySource::next_in) notes exactly which tokens more text could change. In
//! place of the end of the input it then gives an empty unknown token, which closes no line and no
//! block.

use alloc::vec::Vec;

use super::layout::Layout;
use super::modes::ModeStacks;
use super::names::{Declaration, Names};
use super::{CanTake, Cursor, Source};
use crate::language::Language;
use crate::lexer::{Lexeme, Open};
use crate::raw::Kind;
use crate::tables::Tables;

/// Each token of a long run may look to its end. Only so many of those are walked again.
const MAX_FAR_OPENS: usize = 16;

/// What a source has lexed that more text could change.
#[derive(Default)]
pub struct Watch {
    /// In the order in which they were met.
    pub opens: Vec<Open>,
    /// The cursor at the first of them.
    pub first: Option<Cursor>,
    /// The kinds that the parse could take there, of those that the lexer may ask about.
    pub takeable: Vec<Kind>,
}

/// What cursors refer to, so that they stay valid from one source to the next.
#[derive(Clone)]
pub struct Carried {
    pub(super) modes: ModeStacks,
    pub(super) layout: Layout,
    pub(super) names: Option<Names>,
}

impl Carried {
    pub fn new(tables: &Tables, declared: &[Declaration]) -> Self {
        Self {
            modes: ModeStacks::new(),
            layout: Layout::new(),
            names: tables.features.names.then(|| Names::new(declared)),
        }
    }

    /// The names that are or were declared, and begin with `prefix`, in order.
    pub fn names_from(&self, prefix: &str) -> Vec<&str> {
        let names = self.names.iter().flat_map(Names::all);
        let mut names = Vec::from_iter(names.filter(|name| name.starts_with(prefix)));
        names.sort_unstable();
        names
    }
}

impl<L: Language> Source<'_, L> {
    /// Trades what its cursors refer to for `carried`.
    #[inline]
    pub fn exchange(&mut self, carried: &mut Carried) {
        if const { L::MAY.modes } {
            core::mem::swap(&mut self.modes, &mut carried.modes);
        }
        if const { L::MAY.layout } {
            core::mem::swap(&mut self.layout, &mut carried.layout);
        }
        if const { L::MAY.names } {
            core::mem::swap(&mut self.names, &mut carried.names);
        }
    }

    /// Notes that a token up to `end` has been lexed.
    #[inline]
    pub fn note_reach(&mut self, end: usize) {
        self.reach = self.reach.max(end);
    }

    /// If not, no more text could change any token that has been noted.
    #[inline]
    pub fn has_come_near_end(&self) -> bool {
        self.is_near_end(self.reach.max(self.matcher.reach()))
    }

    #[inline]
    fn is_near_end(&self, offset: usize) -> bool {
        self.input.text.len().saturating_sub(offset) <= self.tables().lexer.margin()
    }

    /// Notes why the `lexeme` at `cursor` is not settled, if it is not.
    #[inline(never)]
    pub(super) fn watch_lexeme(
        &mut self,
        cursor: Cursor,
        lexeme: Lexeme,
        follows_trivia: bool,
        can_take: &mut CanTake<'_>,
    ) {
        let (tables, text, reach) = (self.tables(), self.input.text, self.matcher.take_reach());
        self.note_reach(reach);
        let is_near = self.is_near_end(lexeme.end);
        let Some(watch) = &mut self.watch else {
            return;
        };
        let mut takes_part = |kind, is_adjacent| {
            !(is_adjacent && follows_trivia)
                && (can_take(kind) || tables.stands_for(kind).is_some_and(&mut *can_take))
        };
        if lexeme.kind == Kind::END {
            watch.opens.push(Open::at_end(text));
        } else if is_near || reach == text.len() && watch.opens.len() < MAX_FAR_OPENS {
            let place = (cursor.at, cursor.modes.current());
            let opens = Open::find(&tables.lexer, text, place, lexeme, &mut takes_part);
            watch.opens.extend(opens);
        }
        if watch.first.is_none() && !watch.opens.is_empty() {
            watch.first = Some(cursor);
            if const { L::MAY.contextual } {
                let asked = tables
                    .kinds()
                    .filter(|&kind| tables.lexer.is_contested(kind));
                watch
                    .takeable
                    .extend(asked.filter(|&kind| takes_part(kind, tables.lexer.is_adjacent(kind))));
            }
        }
    }

    /// The trivia before `cursor` has ended a line. If it is open, but ends the line however it
    /// goes on, this puts the cursor back before it, and the newline is settled.
    #[inline(never)]
    pub(super) fn watch_newline(&mut self, cursor: &mut Cursor) {
        let (tables, mode) = (self.tables(), cursor.modes.current());
        let is_plain = |kind| {
            tables.is_trivia(kind)
                && tables.lexer.is_plain(mode, kind)
                && (tables.layout).is_some_and(|it| !tables.contains(it.joiners, kind))
        };
        if let Some(watch) = &mut self.watch
            && let (Some(first), [open]) = (watch.first, &watch.opens[..])
            && (first.modes, open.resumes_at()) == (cursor.modes, cursor.at)
            && open.is_sure_to_be(&tables.lexer, &is_plain)
            && self.matcher.ordinary_shared(first.at, mode).end == cursor.at
        {
            cursor.at = first.at;
            *watch = Watch::default();
        }
    }
}
