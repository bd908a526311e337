//! A plain depth-first search, for input with so many readings that following all is too slow.
//!
//! A list of lists is such a case: any item may begin a new list, yet the first reading is right.

use alloc::vec::Vec;

use super::walk::Task;
use super::{Chart, Choice, Reading, Thread};
use crate::raw::RawToken;
use crate::source::Cursor;

/// A task that is left to try, with its token and the cursor after that.
struct Untried {
    task: Task,
    token: RawToken,
    after: Cursor,
}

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
        let (checkpoint, too_deep) = (self.checkpoint(), self.too_deep);
        let (mut limit, mut furthest) = (self.steps.saturating_add(patience), 0);
        let mut untried: Vec<_> = alloc::vec![self.untried(start, token, start.cursor, reading)];
        let mut accepted = None;
        self.is_diving = true;
        while accepted.is_none()
            && self.steps <= limit
            && let Some(Untried { task, token, after }) = untried.pop()
        {
            let outcome = self.run(task, token, after);
            untried.extend(
                self.tasks
                    .drain(..)
                    .map(|task| Untried { task, token, after }),
            );
            match outcome {
                Some(thread) if thread.has_accepted() => accepted = Some(thread),
                Some(thread) => {
                    if thread.cursor.at > furthest {
                        (furthest, limit) = (thread.cursor.at, limit.saturating_add(per_token));
                    }
                    let (token, after) = self.lex(thread);
                    untried.push(self.untried(thread, token, after, Reading::Open));
                }
                None => {}
            }
        }
        (self.is_diving, self.too_deep) = (false, too_deep);
        if accepted.is_none() {
            self.roll_back(checkpoint);
        }
        accepted
    }

    /// A dive reads every soft keyword as the keyword. With the other reading it could not tell
    /// whether a later thread takes the keyword, which would win.
    fn untried(
        &mut self,
        thread: Thread,
        token: RawToken,
        after: Cursor,
        reading: Reading,
    ) -> Untried {
        let is_soft = reading == Reading::Open && self.tables.stands_for(token.kind).is_some();
        let keyword = Choice::Reading {
            at: token.start as u32,
            is_host: false,
        };
        let task = self.task(thread, is_soft.then_some(keyword));
        Untried { task, token, after }
    }
}
