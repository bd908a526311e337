//! What a stream needs of the source: state that outlives a text, and tokens without layout.

use alloc::string::String;

use super::{AnySource, CanTake, Carried, Cursor, Declaration, Scopes, Source};
use crate::error::position::boundary_before;
use crate::language::Language;
use crate::lexer::{Recall, Scanner};
use crate::raw::{Kind, RawToken};
use crate::tables::Tables;

/// How much text stays before a cursor. The lexer looks back one character, and tells the start of
/// the input by an offset no greater than the length of a byte order mark.
const LOOKBEHIND: usize = 4;

/// All that a stream keeps from one source to the next.
pub struct Kept {
    pub carried: Carried,
    recall: Recall,
}

/// The next token that is not trivia, with no regard to layout.
pub struct NextLexeme {
    pub token: RawToken,
    pub after: Cursor,
    pub follows_line_end: bool,
}

impl Kept {
    pub fn new(tables: &Tables, declared: &[Declaration]) -> Self {
        Self {
            carried: Carried::new(tables, declared),
            recall: Recall::EMPTY,
        }
    }

    /// Whether a token before `offset` has made the lexer read in vain far beyond it.
    #[inline]
    pub fn has_read_far_past(&self, offset: usize) -> bool {
        self.recall.horizon() > offset
    }

    /// How much of `text` can be dropped, if `cursor` is the only one left, and what has to stand
    /// in its place.
    pub fn needs(&self, tables: &Tables, text: &str, cursor: Cursor) -> (usize, String) {
        let mut first = cursor.at;
        if tables.features.keeps_latest() {
            first = first.min(cursor.latest.end as usize);
        }
        if tables.features.layout {
            first = first.min(cursor.lines.first_needed());
        }
        let count = boundary_before(text, first.saturating_sub(LOOKBEHIND));
        (count, self.carried.layout.indentation(text, cursor.lines))
    }

    /// Follows the text, which has moved back by `distance` and now begins with `prelude`. It frees
    /// what only other cursors than this one refer to.
    pub fn move_back(&mut self, cursor: &mut Cursor, distance: usize, prelude: &str) {
        let carried = &mut self.carried;
        cursor.at -= distance;
        cursor.latest.end = cursor.latest.end.saturating_sub(distance as u32);
        (carried.layout).move_back(&mut cursor.lines, distance, prelude);
        if let Some(names) = &mut carried.names {
            cursor.scopes = names.compact(cursor.scopes);
        }
        self.recall = Recall::EMPTY;
    }
}

impl Cursor {
    /// The cursor after `token`, in a grammar without modes and layout.
    #[inline]
    pub fn after(tables: &Tables, token: RawToken, scopes: Scopes) -> Self {
        let mut cursor = Self::START.with_scopes(scopes);
        (cursor.at, cursor.latest.end) = (token.end, token.end as u32);
        cursor.latest.has_implied = tables.is_implied(token.kind);
        cursor
    }

    #[inline]
    pub fn with_scopes(self, scopes: Scopes) -> Self {
        Self { scopes, ..self }
    }

    /// The end of the latest token with text. After a newline, `at` may be before or after the line
    /// end, depending on how much of the stream has come.
    pub fn token_end(self, tables: &Tables) -> usize {
        match tables.features.layout {
            true => self.lines.previous_end(),
            false => self.at,
        }
    }

    /// Moves to `at`, as if a token had ended there.
    pub fn restart_at(&mut self, at: usize) {
        self.latest.has_implied &= self.latest.end as usize == at;
        (self.at, self.latest.end) = (at, at as u32);
        self.lines.restart_at(at);
    }

    /// Takes the modes of `other`. Whether they were different.
    pub fn take_modes(&mut self, other: Self) -> bool {
        core::mem::replace(&mut self.modes, other.modes) != other.modes
    }

    /// Closes all brackets, and ends the line without a newline if the next token `is_on_new_line`.
    pub fn leave_line(&mut self, is_on_new_line: bool) {
        self.lines.leave(is_on_new_line);
    }

    pub fn is_in_block(self) -> bool {
        self.lines.is_in_block()
    }
}

impl<L: Language> Source<'_, L> {
    /// Takes over what a stream has kept, until [`return_to`](Self::return_to).
    #[inline]
    pub fn borrow_from(&mut self, kept: &mut Kept) {
        self.exchange(&mut kept.carried);
        if L::Scanner::READS_FAR {
            self.matcher.exchange(&mut kept.recall);
        }
    }

    /// `is_last` says whether the text is all that there is.
    #[inline]
    pub fn return_to(&mut self, kept: &mut Kept, is_last: bool) {
        let is_sound = is_last || self.reach.max(self.matcher.take_reach()) < self.input.text.len();
        self.borrow_from(kept);
        // What the lexer has learnt at the end of the text need not hold once there is more.
        if (L::Scanner::READS_FAR || L::MAY.contextual) && !is_sound {
            kept.recall = Recall::EMPTY;
        }
    }

    #[inline]
    pub fn noted_reach(&self) -> usize {
        self.reach
    }

    /// Whether a line end at `cursor` would make a newline.
    pub fn counts_line_end(&self, cursor: Cursor) -> bool {
        L::MAY.layout && self.tables().layout.is_some() && cursor.lines.is_in_line()
    }

    /// The next token after `cursor`, which moves to the last settled trivia with a line end.
    pub fn next_lexeme(&mut self, cursor: &mut Cursor, can_take: &mut CanTake<'_>) -> NextLexeme {
        let (tables, mut after, mut follows_line_end) = (self.tables(), *cursor, false);
        let mut follows_trivia = self.previous_end(*cursor).unwrap_or(0) != cursor.at;
        loop {
            let (start, before, mode) = (after.at, after, after.modes.current());
            let lexeme = match L::MAY.contextual && self.is_contested(mode, start) {
                true => self.in_context(mode, start, follows_trivia, &mut &mut *can_take),
                false => self.matcher.ordinary_shared(start, mode),
            };
            self.watch_lexeme(before, lexeme, follows_trivia, can_take);
            after.restart_at(lexeme.end);
            if let Some(switch) = lexeme.switch {
                after.modes = self.modes.apply(after.modes, switch);
            }
            let (kind, end) = (lexeme.kind, lexeme.end);
            if kind == Kind::END || !tables.is_trivia(kind) || self.has_open_token() {
                let token = RawToken { kind, start, end };
                return NextLexeme {
                    token,
                    after,
                    follows_line_end,
                };
            }
            let is_joiner = tables
                .layout
                .is_some_and(|it| tables.contains(it.joiners, kind));
            let line = self.input.text[start..end].rsplit_once(['\n', '\r']);
            if let Some((_, last_line)) = line.filter(|_| !is_joiner) {
                follows_line_end = true;
                // After a comment that spans lines, the indentation is that of an earlier line.
                if last_line.trim_ascii().is_empty() {
                    *cursor = before;
                }
            }
            follows_trivia = true;
        }
    }
}
