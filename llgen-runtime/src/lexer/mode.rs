//! Modes of the lexer.

/// A mode of the lexer. After the grammar's own modes come hidden ones, for contextual tokens.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Mode(pub u16);

impl Mode {
    /// The mode that lexing begins in.
    pub const MAIN: Self = Self(0);
}
