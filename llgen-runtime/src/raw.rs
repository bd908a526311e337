//! Tokens as the lexer and the engines pass them around, free of any one grammar's types.

use core::ops::Range;

/// A kind of token: the discriminant of a generated `TokenKind`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Kind(pub u16);

impl Kind {
    /// The end of the input.
    pub const END: Self = Self(0);
    /// Text that no token matches.
    pub const UNKNOWN: Self = Self(1);
    /// A leading byte order mark, which is trivia.
    pub const BOM: Self = Self(2);

    /// The kind's place in a table.
    #[inline]
    pub const fn index(self) -> usize {
        self.0 as usize
    }
}

/// A kind and the bytes that it covers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct RawToken {
    /// What the token is.
    pub kind: Kind,
    /// The offset of its first byte.
    pub start: usize,
    /// The offset after its last byte.
    pub end: usize,
}

impl RawToken {
    /// A token that covers no text.
    #[inline]
    pub const fn empty(kind: Kind, at: usize) -> Self {
        Self {
            kind,
            start: at,
            end: at,
        }
    }

    /// The bytes that the token covers.
    #[inline]
    pub const fn span(self) -> Range<usize> {
        self.start..self.end
    }
}
