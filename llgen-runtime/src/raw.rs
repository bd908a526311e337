//! Tokens and ids as the lexer and the engines pass them around, free of any one grammar's types.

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
    /// No token, but recovery's order to do without whatever must come next. The byte order mark
    /// lends its number, since no engine ever sees trivia.
    pub(crate) const GAP: Self = Self::BOM;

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

/// A rule: the discriminant of a generated `Rule`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct RuleId(pub u16);

/// A production: the discriminant of a generated `Production`, and one less than its number.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct ProductionId(pub u16);

/// The accessor that a child of a node belongs to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Label(pub u16);

impl Label {
    /// An unlabelled child, which its accessor finds by its symbol.
    pub const NONE: Self = Self(0);
}

/// What recovery found to be absent.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Absent {
    /// One token.
    Token(Kind),
    /// A whole rule.
    Rule(RuleId),
    /// A group or a list inside a rule.
    Part,
}

impl Absent {
    /// What is absent where a token of `kind` is. A `$` is no token of the tree.
    pub(crate) fn of(kind: Kind) -> Self {
        if kind == Kind::END {
            Self::Part
        } else {
            Self::Token(kind)
        }
    }
}
