//! Why a token is refused, where what was expected does not say it.

use super::guards::View;
use super::reading::Parse;
use crate::raw::{Kind, RawToken};
use crate::source::{AnySource, Cursor};
use crate::tables::Tables;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Hint {
    /// The unknown text is this contextual token, which has no place here.
    Misplaced(RawToken),
    /// A guard refuses the token for the line end before it.
    LineEnd,
    /// A guard refuses it for the lack of one.
    NoLineEnd,
    /// A guard refuses it for this token after it.
    Sequel(RawToken),
}

impl Hint {
    /// Whether it may speak of text after the token that is refused.
    pub fn looks_further(self) -> bool {
        matches!(self, Self::Misplaced(_) | Self::Sequel(_))
    }
}

/// Why `parse`, which stands at `cursor`, refuses `token`.
pub fn find(
    tables: &Tables,
    source: &mut dyn AnySource,
    parse: &impl Parse,
    mut cursor: Cursor,
    token: RawToken,
) -> Option<Hint> {
    if token.kind == Kind::UNKNOWN && tables.features.contextual {
        let other = source.next_in(&mut cursor, &mut |_| true);
        let covers =
            other.start == token.start && other.end >= token.end && token.start < token.end;
        return (covers && other.kind != Kind::UNKNOWN).then_some(Hint::Misplaced(other));
    } else if !tables.features.guards || !parse.can_take(token.kind) {
        return None;
    }
    source.next_in(&mut cursor, &mut |kind| parse.can_take(kind));
    let (mut otherwise, is_on_new_line) = (cursor, cursor.latest.is_on_new_line?);
    otherwise.latest.is_on_new_line = Some(!is_on_new_line);
    if !parse.takes(token.kind, &mut View::Text(source, &otherwise)) {
        Some(Hint::Sequel(source.next_in(&mut cursor, &mut |_| false)))
    } else if parse.takes(token.kind, &mut View::Text(source, &cursor)) {
        None
    } else if is_on_new_line {
        Some(Hint::LineEnd)
    } else {
        Some(Hint::NoLineEnd)
    }
}
