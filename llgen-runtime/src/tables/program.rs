//! The predictive table, and the operations that its cells lead to.

use super::guards::{FlagChange, Flags, GuardId};
use crate::raw::{Kind, Label, ProductionId, RuleId};

/// The index of a row.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct RowId(pub u32);

impl From<RuleId> for RowId {
    fn from(rule: RuleId) -> Self {
        Self(rule.0.into())
    }
}

/// The index of a fork.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ForkId(pub u32);

/// A position in the program. On a stack, its highest bits hold the [`Flags`] of its frame.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Pc(pub u32);

impl Pc {
    /// Where [`Op::Fail`] is.
    pub const FAIL: Self = Self(0);

    /// Where an [`Op::Return`] is.
    pub const RETURN: Self = Self(1);

    /// Where [`Op::HandBack`] is.
    pub const HAND_BACK: Self = Self(2);

    /// How many bits are left for the position, in a grammar with flags.
    pub const POSITION_BITS: u32 = 22;

    /// Where a parse of the `index`th entry begins.
    pub const fn entry(index: u32) -> Self {
        Self(3 + 2 * index)
    }

    /// This position, in a frame that has `flags`.
    #[inline]
    pub const fn with(self, flags: Flags) -> Self {
        Self(self.0 | (flags.0 as u32) << Self::POSITION_BITS)
    }

    /// The position after this one.
    #[inline]
    pub const fn next(self) -> Self {
        Self(self.0 + 1)
    }
}

/// How a rule, a group or a loop chooses its alternative.
#[derive(Clone, Copy, Debug)]
pub struct Row {
    /// The index of its cell for kind 0, which may wrap around.
    pub base: u32,
    /// The number that its cells are marked with. Rows with equal cells share them.
    pub owner: u32,
    /// Its first alternative.
    pub start: Pc,
    /// Where it goes on a token outside its FIRST set.
    pub default: Pc,
    /// What that default means.
    pub miss: Miss,
    /// Whether it can come to a guard before it takes a token. Its cells are then no more than a
    /// first sieve.
    pub is_guarded: bool,
}

/// What a row does on a token outside its FIRST set.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Miss {
    /// It cannot match. Its default is its only alternative, or else `Fail`.
    Fails,
    /// It matches nothing.
    Empty,
    /// It matches nothing, and lacks the non-associative operators of this other row.
    Unchained(RowId),
}

/// What one row does on one token of its FIRST set.
#[derive(Clone, Copy, Debug)]
pub struct Cell {
    /// See [`Row::owner`].
    pub owner: u32,
    /// How far to go from the row's first alternative.
    pub step: u32,
}

/// A change to the declared names.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NameStep {
    /// After the next token, its text is a token of this kind.
    Declare(Kind),
    /// After the next token, its text is no token of this kind.
    Hide(Kind),
    /// A scope begins.
    BeginScope,
    /// What was declared and hidden in the innermost scope is undone.
    EndScope,
}

/// One step of the program. `engine/interpreter.rs` carries them out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs, reason = "each variant's line names its fields")]
pub enum Op {
    /// Consume a token of `kind`, as the child `label`.
    Match { kind: Kind, label: Label },
    /// Go on only at the end of the input, which is not consumed.
    AtEnd,
    /// Go on only if the guard holds.
    Guard(GuardId),
    /// Change the flags, for the rest of this frame.
    SetFlags(FlagChange),
    /// Change the declared names.
    Names(NameStep),
    /// Begin a node.
    Open(ProductionId),
    /// Begin an operator's node around its left operand.
    Wrap(ProductionId),
    /// Give the innermost open node this production, which a group has just chosen.
    Retag(ProductionId),
    /// Run the `row` of a rule as the child `label`, and come back. It counts as depth.
    Call { row: RowId, label: Label },
    /// Run the row of a group or a loop, and come back.
    Enter(RowId),
    /// Go on with `row`, as the child `label` if that is a rule.
    Jump { row: RowId, label: Label },
    /// Finish the nodes begun since the last `Call` or `Enter`, and go back there.
    Return,
    /// End the stretch that the descent engine has handed over. To all but the machine, a `Return`.
    HandBack,
    /// Choose among the branches of a fork.
    Fork(ForkId),
    /// Succeed if the input has ended.
    Accept,
    /// Fail.
    Fail,
}
