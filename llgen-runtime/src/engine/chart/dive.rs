//! A plain depth-first search, for input with so many readings that following all is too slow.
//!
//! A list of lists is such a case: any item may begin a new list, yet the first reading is right.

use super::{Chart, Reading, State, Thread};
use crate::raw::RawToken;

impl Chart<'_> {
    /// The first thread to accept the whole input, from `start`, whose cursor is after `token`. It
    /// gives up after `patience` steps, and `per_token` more for each token that it has got past.
    pub fn dive(
        &mut self,
        start: Thread,
        token: RawToken,
        reading: Reading,
        patience: u64,
        per_token: u64,
    ) -> Option<Thread> {
        let (checkpoint, steps) = (self.checkpoint(), self.steps);
        let mut limit = steps.saturating_add(patience);
        // The threads that are left to try, the next one last.
        let (mut untried, mut next) = (State::new(), State::new());
        let mut furthest = 0;
        let too_deep = self.too_deep.take();
        self.dive_limit = Some(limit);
        self.advance(&[start], token, start.cursor, reading, &mut next);
        let accepted = loop {
            untried.extend(next.iter().rev());
            match untried.pop().filter(|_| self.steps <= limit) {
                Some(thread) if !thread.has_accepted() => {
                    if thread.cursor.at > furthest {
                        furthest = thread.cursor.at;
                        limit = limit.saturating_add(per_token);
                        self.dive_limit = Some(limit);
                    }
                    self.step(&[thread], &mut next);
                }
                outcome => break outcome,
            }
        };
        (self.dive_limit, self.too_deep) = (None, too_deep);
        if accepted.is_none() {
            self.roll_back(checkpoint);
        }
        accepted
    }
}
