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

impl Guard {
    pub(super) const ALWAYS: Self = Self::Flags {
        on: FlagSet::NONE,
        off: FlagSet::NONE,
    };

    /// Whether one of the two holds just where the other fails, whatever the tokens are.
    pub fn is_opposite_of(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::NewLine, Self::SameLine) | (Self::SameLine, Self::NewLine) => true,
            (
                Self::Ahead {
                    is_negated,
                    strings,
                },
                Self::Ahead {
                    is_negated: is_other_negated,
                    strings: others,
                },
            ) => is_negated != is_other_negated && strings == others,
            _ => false,
        }
    }
}
