//! Remembers what came of running the DFA on from an offset and a state, which keeps lexing linear.
//!
//! With tokens `a` and `a*b`, each `a` of a long run would otherwise read the whole run. Only a few
//! offsets in each stride are remembered, so a run that repeats another ends within one stride.

#[cfg(not(target_has_atomic = "ptr"))]
use alloc::rc::Rc as Shared;
#[cfg(target_has_atomic = "ptr")]
use alloc::sync::Arc as Shared;
use alloc::vec::Vec;

use super::state::State;

/// The most bytes that may be read past a token's end and simply read again.
pub(super) const SHORT_REREAD: usize = 32;

/// The distance between the offsets that are remembered.
const STRIDE: usize = 32;

/// An offset, and the state that the DFA is in there.
type Point = (usize, State);

/// An outcome for each of some points.
#[derive(Clone, Debug)]
pub(super) struct Memo<T> {
    /// Shared, so that cloning a lexer to look ahead stays cheap.
    known: Option<Shared<Strides<T>>>,
}

/// The points of each stride of the text, in order. A `BTreeMap` would add fifteen kilobytes to
/// every program.
#[derive(Clone, Debug, Default)]
struct Strides<T> {
    /// How many strides lie before the first of `entries`.
    passed: usize,
    entries: Vec<Vec<(Point, T)>>,
}

impl<T: Copy> Strides<T> {
    fn get(&self, point: Point) -> Option<T> {
        let stride = self
            .entries
            .get((point.0 / STRIDE).checked_sub(self.passed)?)?;
        let index = stride.binary_search_by_key(&point, |entry| entry.0).ok()?;
        Some(stride[index].1)
    }

    /// `point` must be new.
    fn insert(&mut self, point: Point, outcome: T) {
        let lacking = self.passed.saturating_sub(point.0 / STRIDE);
        if lacking > 0 {
            // Growing by at least as much as is held keeps a caller that moves backwards linear.
            let added = lacking.max(self.entries.len()).min(self.passed);
            let later = core::mem::take(&mut self.entries);
            self.entries.resize_with(added, Vec::new);
            self.entries.extend(later);
            self.passed -= added;
        }
        let number = point.0 / STRIDE - self.passed;
        while self.entries.len() <= number {
            self.entries.push(Vec::new());
        }
        let stride = &mut self.entries[number];
        let index = stride.partition_point(|entry| entry.0 < point);
        stride.insert(index, (point, outcome));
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

impl<T: Copy + Default> Memo<T> {
    pub const EMPTY: Self = Self { known: None };

    pub fn is_empty(&self) -> bool {
        self.known.is_none()
    }

    #[inline]
    pub fn get(&self, offset: usize, state: State) -> Option<T> {
        let known = self.known.as_ref().filter(|_| is_checkpoint(offset))?;
        known.get((offset, state))
    }

    /// Gives the `outcome` to `points`, which are new checkpoints. It may forget those that lie
    /// before the `token_start`.
    #[inline]
    pub fn insert(&mut self, points: Vec<Point>, outcome: T, token_start: usize) {
        if points.is_empty() {
            return;
        }
        let known = Shared::make_mut(self.known.get_or_insert_default());
        known.forget_before(token_start);
        for point in points {
            known.insert(point, outcome);
        }
    }
}

/// Four offsets in a row, so that one of them lies between two characters.
#[inline]
pub(super) fn is_checkpoint(offset: usize) -> bool {
    offset % STRIDE < 4
}
