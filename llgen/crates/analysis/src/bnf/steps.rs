//! What the lowered grammar does between tokens: it tests guards, sets flags and keeps names.

use crate::token_set::TokenSet;
use llgen_model::grammar::{FlagSet, TokenId};
use llgen_model::id::id;

id! {
    /// A guard. Equal guards have one id.
    GuardId
}

/// Something that consumes no token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    Guard(GuardId),
    /// It is the first item of a group's only alternative, and lasts until that group ends.
    SetFlags {
        on: FlagSet,
        off: FlagSet,
    },
    /// After the next token, its text is of this `Declared` kind.
    Declare(TokenId),
    /// After the next token, its text is not of this `Declared` kind.
    Hide(TokenId),
    BeginScope,
    /// Undoes what was declared and hidden since its `BeginScope`.
    EndScope,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Guard {
    /// The next tokens begin with one of `strings`, or with none of them. No string is empty.
    Ahead {
        is_negated: bool,
        strings: Vec<Vec<TokenSet>>,
    },
    NewLine,
    SameLine,
    /// All of `on` are on, and all of `off` are off.
    Flags {
        on: FlagSet,
        off: FlagSet,
    },
}
