//! The points that threads have come to on the current token: a hash table that clears in one step.

use alloc::vec::Vec;

use super::calls::CallId;
use super::history::History;
use crate::tables::{Pc, RowId};

/// Where in a call two threads can meet.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Point {
    /// They have come back from a call.
    Resume(Pc),
    /// They jump to a row.
    Row(RowId),
    /// They end the call.
    End,
}

#[derive(Clone, Copy)]
struct Slot {
    /// The slot is free unless this is the table's.
    generation: u64,
    key: u64,
    history: History,
}

pub struct Seen {
    /// A power of two in number, and at most half full.
    slots: Vec<Slot>,
    len: usize,
    generation: u64,
}

impl Point {
    /// A number for this point of `call`.
    #[inline]
    pub fn key(self, call: CallId) -> u64 {
        let point = match self {
            Self::Resume(pc) => pc.0 * 2,
            Self::Row(row) => row.0 * 2 + 1,
            Self::End => u32::MAX,
        };
        u64::from(point) << u32::BITS | u64::from(call.0)
    }
}

impl Seen {
    pub const fn new() -> Self {
        Self {
            slots: Vec::new(),
            len: 0,
            generation: 1,
        }
    }

    #[inline]
    pub fn clear(&mut self) {
        self.generation += 1;
        self.len = 0;
    }

    #[inline]
    pub fn get(&self, point: Point, call: CallId) -> Option<History> {
        if self.len == 0 {
            return None;
        }
        let slot = self.slots[self.find(point.key(call))];
        (slot.generation == self.generation).then_some(slot.history)
    }

    /// The point must be new.
    #[inline]
    pub fn insert(&mut self, point: Point, call: CallId, history: History) {
        if 2 * self.len >= self.slots.len() {
            self.grow();
        }
        let (generation, key) = (self.generation, point.key(call));
        let index = self.find(key);
        self.slots[index] = Slot {
            generation,
            key,
            history,
        };
        self.len += 1;
    }

    /// The slot that holds `key`, or the free one that would.
    #[inline]
    fn find(&self, key: u64) -> usize {
        const SPREAD: u64 = 0x9E37_79B9_7F4A_7C15;
        let mut index =
            (key.wrapping_mul(SPREAD) >> (u64::BITS - self.slots.len().ilog2())) as usize;
        while self.slots[index].generation == self.generation && self.slots[index].key != key {
            index = (index + 1) & (self.slots.len() - 1);
        }
        index
    }

    #[cold]
    fn grow(&mut self) {
        let free = Slot {
            generation: 0,
            key: 0,
            history: History::EMPTY,
        };
        let larger = alloc::vec![free; (2 * self.slots.len()).max(64)];
        for slot in core::mem::replace(&mut self.slots, larger) {
            if slot.generation == self.generation {
                let index = self.find(slot.key);
                self.slots[index] = slot;
            }
        }
    }
}
