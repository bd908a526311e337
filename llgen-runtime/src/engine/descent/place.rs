//! Where the descent engine stands in the text, in its own terms and in the machine's.

use super::{Descent, Fusion};
use crate::builder::Builder;
use crate::raw::{Kind, RawToken};
use crate::source::{Cursor, Latest, Scopes, holds_line_end};

/// The next token, and all that later ones depend on. A grammar keeps only the fields that it needs.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Place {
    pub kind: Kind,
    pub start: usize,
    /// Unset while the next token is one that its consumer scans.
    pub end: usize,
    /// Of the latest token consumed. The kind is `UNKNOWN` if the machine has consumed it.
    pub previous_kind: Kind,
    pub previous_end: usize,
    /// Of the token before that.
    pub earlier_kind: Kind,
    /// The soft keyword that the next token was lexed as, if it is read as its host.
    pub keyword: Option<Kind>,
    /// Whether a line ends before the next token, if `previous_end` does not tell.
    pub is_on_new_line: Option<bool>,
    pub scopes: Scopes,
    /// After the next token, unless the lexer is [fused](Fusion::FUSED).
    pub cursor: Option<Cursor>,
}

impl Place {
    #[inline]
    pub fn start<G: Fusion>() -> Self {
        Self {
            kind: Kind::END,
            start: 0,
            end: 0,
            previous_kind: Kind::END,
            previous_end: 0,
            earlier_kind: Kind::END,
            keyword: None,
            is_on_new_line: None,
            scopes: Scopes::START,
            cursor: (!G::FUSED).then_some(Cursor::START),
        }
    }
}

impl<G: Fusion, B: Builder> Descent<'_, G, B> {
    /// A place to come back to.
    #[inline]
    pub(super) fn place(&self) -> Place {
        match G::FUSED {
            true => Place {
                cursor: None,
                ..self.next
            },
            false => self.next,
        }
    }

    /// The next token.
    #[inline]
    pub(super) fn next_token(&self) -> RawToken {
        let Place { kind, start, .. } = self.next;
        let end = match self.is_scanned() {
            true => self.next.end,
            false => self.scan_any(start).map_or(start, |(_, end)| end),
        };
        RawToken { kind, start, end }
    }

    /// Whether a line ends before the next token.
    #[inline]
    pub fn is_on_new_line(&self) -> bool {
        let known = match self.next.cursor {
            Some(cursor) if !G::FUSED => cursor.latest.is_on_new_line,
            _ => self.next.is_on_new_line,
        };
        let trivia = || self.bytes().get(self.next.previous_end..self.next.start);
        known.unwrap_or_else(|| trivia().is_some_and(holds_line_end))
    }

    /// The cursor that the machine would have after the next token.
    pub(super) fn cursor(&self) -> Cursor {
        let mut cursor = self.next.cursor.unwrap_or(Cursor::START);
        cursor.scopes = self.next.scopes;
        if G::FUSED {
            cursor.at = self.next_token().end;
        }
        if const { G::FUSED && G::MAY.keeps_latest() } {
            cursor.latest = Latest {
                kind: self.next.keyword.unwrap_or(self.next.kind),
                start: self.next.start as u32,
                end: cursor.at as u32,
                is_on_new_line: Some(G::MAY.line_guards && self.is_on_new_line()),
                has_implied: self.source.tables().is_implied(self.next.kind),
            };
        }
        cursor
    }

    /// Makes `token` the next, with the cursor `after` it.
    pub(super) fn go_to(&mut self, token: RawToken, after: Cursor) {
        let (tables, lexed) = (self.source.tables(), after.latest.kind);
        self.next = Place {
            kind: token.kind,
            start: token.start,
            end: token.end,
            previous_kind: Kind::UNKNOWN,
            previous_end: token.start,
            earlier_kind: Kind::UNKNOWN,
            keyword: Some(lexed)
                .filter(|&kind| kind != token.kind && tables.stands_for(kind).is_some()),
            is_on_new_line: after.latest.is_on_new_line,
            scopes: after.scopes,
            cursor: (!G::FUSED).then_some(after),
        };
    }
}
