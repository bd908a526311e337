//! The lexer's stack of modes, as a value that needs no allocation until it is deep.

use super::interned::{StackId, Stacks};
use crate::lexer::{Mode, Switch};

/// A grammar has at most 250 modes, so each takes a byte, and zero stands for none.
const MODE_BITS: u32 = u8::BITS;

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct ModeStack {
    /// The latest modes, each plus one, with the current mode in the lowest byte.
    recent: u64,
    /// Earlier values of `recent`, each of which was full.
    older: StackId,
}

impl ModeStack {
    pub const MAIN: Self = Self {
        recent: 0,
        older: StackId::EMPTY,
    };

    #[inline]
    pub fn current(self) -> Mode {
        Mode((self.recent as u8).saturating_sub(1).into())
    }
}

/// Holds the lower parts of deep stacks.
#[derive(Clone)]
pub struct ModeStacks(Stacks<u64>);

impl ModeStacks {
    #[inline]
    pub const fn new() -> Self {
        Self(Stacks::new())
    }

    #[inline]
    pub fn apply(&mut self, stack: ModeStack, switch: Switch) -> ModeStack {
        match switch {
            Switch::Push(mode) => self.push(stack, mode),
            Switch::Replace(mode) => self.push(self.pop(stack), mode),
            Switch::Pop => self.pop(stack),
        }
    }

    fn push(
        &mut self,
        ModeStack {
            mut recent,
            mut older,
        }: ModeStack,
        mode: Mode,
    ) -> ModeStack {
        if recent.leading_zeros() < MODE_BITS {
            older = self.0.push(older, recent, |known| known == recent);
            recent = 0;
        }
        recent = recent << MODE_BITS | u64::from(mode.0 + 1);
        ModeStack { recent, older }
    }

    fn pop(&self, stack: ModeStack) -> ModeStack {
        match (stack.recent >> MODE_BITS, self.0.pop(stack.older)) {
            (0, Some((recent, older))) => ModeStack { recent, older },
            (recent, _) => ModeStack { recent, ..stack },
        }
    }
}
