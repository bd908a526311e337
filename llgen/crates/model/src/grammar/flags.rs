//! Flags: switches that a use of a rule sets, and on which alternatives below it depend.

use std::ops::{BitAnd, BitOr};

use crate::id::{Id, id};

id! {
    /// A place in the list `flags`.
    FlagId
}

/// A set of flags, with one bit for each. There are at most `limits::FLAGS`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct FlagSet(pub u16);

impl FlagSet {
    pub const NONE: Self = Self(0);

    pub fn of(flag: FlagId) -> Self {
        Self(1 << flag.index())
    }

    pub fn is_empty(self) -> bool {
        self == Self::NONE
    }

    pub fn contains(self, flag: FlagId) -> bool {
        !(self & Self::of(flag)).is_empty()
    }

    pub fn without(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }

    /// The flags in order.
    pub fn iter(self) -> impl Iterator<Item = FlagId> {
        let all = (0..u16::BITS as usize).map(FlagId::new);
        all.filter(move |&flag| self.contains(flag))
    }
}

impl BitOr for FlagSet {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl BitAnd for FlagSet {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }
}

/// `[+f, -g]`: some flags that are on, and others that are off.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct FlagValues {
    pub on: FlagSet,
    pub off: FlagSet,
}

impl FlagValues {
    pub fn is_empty(self) -> bool {
        (self.on | self.off).is_empty()
    }

    /// Whether they are so where just `flags` are on.
    pub fn hold_in(self, flags: FlagSet) -> bool {
        self.applied_to(flags) == flags
    }

    pub fn applied_to(self, flags: FlagSet) -> FlagSet {
        (flags | self.on).without(self.off)
    }
}
