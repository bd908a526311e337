//! Remembers what came of running the DFA on from an offset and a state, which keeps lexing linear.
//!
//! With tokens `a` and `a*b`, each `a` of a long run would otherwise read the whole run. Only a few
//! offsets in each stride are remembered, so a run that repeats another ends within one stride.

use alloc::collections::BTreeMap;
#[cfg(not(target_has_atomic = "ptr"))]
use alloc::rc::Rc as Shared;
#[cfg(target_has_atomic = "ptr")]
use alloc::sync::Arc as Shared;
use alloc::vec::Vec;

use super::state::State;

/// The most bytes that may be read past a token's end and simply read again.
pub(super) const SHORT_REREAD: usize = 32;

/// A contextual token of more bytes than this is remembered, once another begins inside it.
pub(super) const LONG_TOKEN: usize = 256;

/// The distance between the offsets that are remembered.
const STRIDE: usize = 32;

/// An offset, and the state that the DFA is in there.
type Point = (usize, State);

/// An outcome for each of some points.
#[derive(Clone, Debug)]
pub(super) struct Memo<T> {
    /// Shared, so that cloning a lexer to look ahead stays cheap.
    known: Option<Shared<BTreeMap<Point, T>>>,
}

impl<T: Copy> Memo<T> {
    pub const EMPTY: Self = Self { known: None };

    pub fn is_empty(&self) -> bool {
        self.known.is_none()
    }

    #[inline]
    pub fn get(&self, offset: usize, state: State) -> Option<T> {
        let known = self.known.as_ref().filter(|_| is_checkpoint(offset))?;
        known.get(&(offset, state)).copied()
    }

    /// Gives the `outcome` to `points`, which are new checkpoints. It forgets those that lie
    /// before the `token_start`.
    #[inline]
    pub fn insert(&mut self, points: Vec<Point>, outcome: T, token_start: usize) {
        if points.is_empty() {
            return;
        }
        let known = Shared::make_mut(self.known.get_or_insert_default());
        while let Some(first) = known.first_entry().filter(|it| it.key().0 < token_start) {
            first.remove();
        }
        known.extend(points.into_iter().map(|point| (point, outcome)));
    }
}

/// Four offsets in a row, so that one of them lies between two characters.
#[inline]
pub(super) fn is_checkpoint(offset: usize) -> bool {
    offset % STRIDE < 4
}
