//! Remembers where the DFA has run in vain, which keeps the longest match linear.
//!
//! With tokens `a` and `a*b`, each `a` of a long run would otherwise read the whole run.

use alloc::collections::BTreeMap;
#[cfg(not(target_has_atomic = "ptr"))]
use alloc::rc::Rc as Shared;
#[cfg(target_has_atomic = "ptr")]
use alloc::sync::Arc as Shared;

use super::tables::State;

/// The distance between the offsets that are remembered.
const STRIDE: usize = 32;

/// Offsets and states from which no token ends, each with the offset where the DFA then dies.
#[derive(Clone, Debug)]
pub(super) struct DeadEnds {
    /// Shared, so that cloning a lexer to look ahead stays cheap.
    known: Option<Shared<BTreeMap<(usize, State), usize>>>,
}

impl DeadEnds {
    pub const NONE: Self = Self { known: None };

    /// Where the DFA dies, if it is known to accept nothing more from `state` at `offset`.
    #[inline]
    pub fn reach(&self, offset: usize, state: State) -> Option<usize> {
        let known = self.known.as_ref().filter(|_| is_checkpoint(offset))?;
        known.get(&(offset, state)).copied()
    }

    /// Records the `path` that the DFA took past a token's `end`, and forgets what lies before it.
    pub fn record(&mut self, end: usize, path: impl Iterator<Item = (usize, State)>) {
        let mut fresh = alloc::vec::Vec::new();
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
        while let Some(passed) = known.first_entry().filter(|entry| entry.key().0 <= end) {
            passed.remove();
        }
        known.extend(fresh.into_iter().map(|key| (key, reach)));
    }
}

/// Four offsets in a row, so that one of them lies between two characters.
#[inline]
fn is_checkpoint(offset: usize) -> bool {
    offset % STRIDE < 4
}
