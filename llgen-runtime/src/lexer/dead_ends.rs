//! Remembers where the DFA has run in vain, which keeps the longest match linear.
//!
//! With tokens `a` and `a*b`, each `a` of a long run would otherwise read the whole run.

#[cfg(not(target_has_atomic = "ptr"))]
use alloc::rc::Rc as Shared;
#[cfg(target_has_atomic = "ptr")]
use alloc::sync::Arc as Shared;
use alloc::vec::Vec;

use super::tables::State;

/// The distance between the offsets that are remembered.
const STRIDE: usize = 32;

/// Offsets and states from which no token ends, each with the offset where the DFA then dies.
#[derive(Clone, Debug)]
pub(super) struct DeadEnds {
    /// Shared, so that cloning a lexer to look ahead stays cheap.
    known: Option<Shared<Strides>>,
}

/// An offset, and the state that the DFA is in there.
type Point = (usize, State);

/// The dead ends of each stride of the text, in order. A `BTreeMap` would add fifteen kilobytes to
/// every program.
#[derive(Clone, Debug, Default)]
struct Strides {
    /// How many strides lie before the first of `entries`.
    passed: usize,
    entries: Vec<Vec<(Point, usize)>>,
}

impl Strides {
    fn get(&self, point: Point) -> Option<usize> {
        let stride = self
            .entries
            .get((point.0 / STRIDE).checked_sub(self.passed)?)?;
        let place = stride.binary_search_by_key(&point, |entry| entry.0).ok()?;
        Some(stride[place].1)
    }

    /// `point` must be new.
    fn insert(&mut self, point: Point, reach: usize) {
        if let Some(lacking) = self.passed.checked_sub(point.0 / STRIDE).filter(|&n| n > 0) {
            // Growing by at least as much as is held keeps a caller that moves backwards linear.
            let added = lacking.max(self.entries.len()).min(self.passed);
            self.entries.resize(self.entries.len() + added, Vec::new());
            self.entries.rotate_right(added);
            self.passed -= added;
        }
        let index = point.0 / STRIDE - self.passed;
        while self.entries.len() <= index {
            self.entries.push(Vec::new());
        }
        let stride = &mut self.entries[index];
        let place = stride.partition_point(|entry| entry.0 < point);
        stride.insert(place, (point, reach));
    }

    /// Waits until three quarters of the strides can go.
    fn forget_before(&mut self, offset: usize) {
        let gone = (offset / STRIDE).saturating_sub(self.passed);
        let held = self.entries.len();
        if 4 * gone >= 3 * held {
            self.entries.drain(..gone.min(held));
            self.passed += gone;
        }
    }
}

impl DeadEnds {
    pub const NONE: Self = Self { known: None };

    /// Where the DFA dies, if it is known to accept nothing more from `state` at `offset`.
    #[inline]
    pub fn reach(&self, offset: usize, state: State) -> Option<usize> {
        let known = self.known.as_ref().filter(|_| is_checkpoint(offset))?;
        known.get((offset, state))
    }

    /// Records the `path` that the DFA took from `start` past the `end` of its match, and forgets
    /// what lies before `start`.
    pub fn record(&mut self, start: usize, end: usize, path: impl Iterator<Item = Point>) {
        let mut fresh = Vec::new();
        let mut reach = end;
        for (offset, state) in path.filter(|&(offset, _)| offset > end) {
            if let Some(known) = self.reach(offset, state) {
                reach = known;
                break;
            }
            reach = offset;
            if is_checkpoint(offset) {
                fresh.push((offset, state));
            }
        }
        if fresh.is_empty() {
            return;
        }
        let known = Shared::make_mut(self.known.get_or_insert_default());
        known.forget_before(start);
        for point in fresh {
            known.insert(point, reach);
        }
    }
}

/// Four offsets in a row, so that one of them lies between two characters.
#[inline]
fn is_checkpoint(offset: usize) -> bool {
    offset % STRIDE < 4
}
