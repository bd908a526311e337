//! The soft keywords that a speculating descent has read as keywords without proof.

use alloc::collections::VecDeque;
use alloc::vec::Vec;

use crate::tables::Pc;

/// A keyword seldom turns out wrong after more than so many others.
const COMMON_WAYS: usize = 8;

#[derive(Default)]
pub struct Keywords {
    /// The offset after the start of the furthest, or 0.
    pub end: usize,
    /// The same for those in *doubt*, which the parse could also have taken as their hosts.
    pub doubts_end: usize,
    /// The latest doubts at which both readings go into one item of a list, each with the list's
    /// position, oldest first.
    common_ways: VecDeque<(usize, Pc)>,
    /// The offsets of the doubts on the way here, where tokens can be split in several ways.
    doubts: Vec<usize>,
    /// Those on ways that were dropped, unless this way has them too.
    dropped: Vec<usize>,
}

impl Keywords {
    #[inline]
    pub fn note(&mut self, offset: usize) {
        self.end = self.end.max(offset + 1);
        self.dropped.retain(|&dropped| dropped != offset);
    }

    pub fn doubt(&mut self, offset: usize, common_way: Option<Pc>, can_split: bool) {
        self.note(offset);
        self.doubts_end = self.doubts_end.max(offset + 1);
        if let Some(pc) = common_way {
            if self.common_ways.len() == COMMON_WAYS {
                self.common_ways.pop_front();
            }
            self.common_ways.push_back((offset, pc));
        }
        self.doubts.extend(can_split.then_some(offset));
    }

    /// Whether both readings of the keyword at `offset` begin an item of the list at `pc`.
    pub fn has_common_way(&self, offset: usize, pc: Pc) -> bool {
        self.common_ways.contains(&(offset, pc))
    }

    /// The parse goes back to the token at `offset`, which keeps its reading.
    #[inline]
    pub fn go_back(&mut self, offset: usize) {
        while let Some(doubt) = self.doubts.pop_if(|&mut doubt| doubt > offset) {
            self.dropped.push(doubt);
        }
    }

    /// The machine has settled every reading from `start` to `end`.
    pub fn settle(&mut self, start: usize, end: usize) {
        self.dropped.retain(|doubt| !(start..end).contains(doubt));
    }

    /// Whether a dropped way could have won with a host, since the way here has no keyword there.
    pub fn has_rival(&self) -> bool {
        !self.dropped.is_empty()
    }
}
