//! Stacks that share their lower parts, so that a cursor can hold one as a number.

use alloc::vec::Vec;

/// How many of the stacks that were made on top of one stack are searched for an equal one. Beyond
/// that, equal stacks get different numbers, which only keeps equal readings from merging.
const MAX_SEARCHED: usize = 16;

/// A stack in a [`Stacks`].
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct StackId(u32);

impl StackId {
    pub const EMPTY: Self = Self(u32::MAX);
}

#[derive(Clone)]
struct Entry<T> {
    top: T,
    rest: StackId,
    /// The latest stack that was made on top of this one.
    newest_above: StackId,
    /// The stack that was made before this one on top of `rest`.
    older: StackId,
}

/// Every stack that has been made.
#[derive(Clone)]
pub struct Stacks<T> {
    entries: Vec<Entry<T>>,
    newest_above_empty: StackId,
}

impl<T: Copy> Stacks<T> {
    #[inline]
    pub const fn new() -> Self {
        Self {
            entries: Vec::new(),
            newest_above_empty: StackId::EMPTY,
        }
    }

    /// `rest` with `top` on it. An earlier stack serves if its top `is_same`.
    pub fn push(&mut self, rest: StackId, top: T, is_same: impl Fn(T) -> bool) -> StackId {
        let older = *self.newest_above(rest);
        let mut known = older;
        for _ in 0..MAX_SEARCHED {
            match self.entries.get(known.0 as usize) {
                Some(entry) if is_same(entry.top) => return known,
                Some(entry) => known = entry.older,
                None => break,
            }
        }
        let id = StackId(self.entries.len() as u32);
        *self.newest_above(rest) = id;
        let newest_above = StackId::EMPTY;
        self.entries.push(Entry {
            top,
            rest,
            newest_above,
            older,
        });
        id
    }

    /// The top of `stack` and the rest, unless it is empty.
    #[inline]
    pub fn pop(&self, stack: StackId) -> Option<(T, StackId)> {
        let entry = self.entries.get(stack.0 as usize)?;
        Some((entry.top, entry.rest))
    }

    /// How many stacks it holds.
    pub fn count(&self) -> usize {
        self.entries.len()
    }

    fn newest_above(&mut self, stack: StackId) -> &mut StackId {
        match self.entries.get_mut(stack.0 as usize) {
            Some(entry) => &mut entry.newest_above,
            None => &mut self.newest_above_empty,
        }
    }
}
