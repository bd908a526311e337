//! Guards, flags and implied tokens, as data.

use super::symbols::SetId;
use super::{MAX_PEEK, Slice, Tables};
use crate::raw::Kind;

/// The index of a guard.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct GuardId(pub u32);

/// The flags that are on, a bit for each.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Flags(pub u16);

/// Flags to turn on and off, or that have to be on and off.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs, reason = "the type's line names its fields")]
pub struct FlagChange {
    pub on: Flags,
    pub off: Flags,
}

impl Flags {
    /// These, after `change`.
    #[inline]
    pub const fn after(self, change: FlagChange) -> Self {
        Self((self.0 | change.on.0) & !change.off.0)
    }
}

/// A condition that consumes nothing.
#[derive(Clone, Copy, Debug)]
pub enum Guard {
    /// The next tokens begin with one of some strings, or with none of them.
    Ahead {
        /// Whether it is none.
        is_negated: bool,
        /// In [`Tables::strings`].
        strings: Slice,
        /// The kinds that begin a string, and the hosts of the soft keywords among those.
        firsts: SetId,
    },
    /// A line ends before the next token.
    NewLine,
    /// None does.
    SameLine,
    /// This change would leave the flags as they are.
    Flags(FlagChange),
}

/// The tokens that a guard looks for: a set of kinds for each position.
#[derive(Clone, Copy, Debug)]
pub struct GuardString {
    /// The first `len` count.
    pub sets: [SetId; MAX_PEEK + 1],
    /// At least one.
    pub len: u8,
}

/// One of the guards under which a token is implied.
#[derive(Clone, Copy, Debug)]
pub struct Implied {
    /// The token.
    pub kind: Kind,
    /// The guard.
    pub guard: GuardId,
}

/// What is known of all the places where a token can be implied.
#[derive(Clone, Copy, Debug)]
pub struct Implications {
    /// The kinds that can come before one. The end of the input stands for its start.
    pub before: SetId,
    /// The kinds that can come after one, unless it is for a line end.
    pub after: SetId,
    /// Whether a line end can imply one.
    pub is_at_line_ends: bool,
}

impl Tables {
    #[inline]
    pub(crate) fn guard(&self, guard: GuardId) -> Guard {
        self.guards[guard.0 as usize]
    }

    /// Whether tokens of this kind are `Implied`.
    #[inline]
    pub fn is_implied(&self, kind: Kind) -> bool {
        self.implied.iter().any(|implied| implied.kind == kind)
    }
}
