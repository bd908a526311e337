//! A depth-first search, for input with so many readings that following all of them is too slow.
//!
//! A list of lists is such a case: any item may begin a new list, yet the first reading is right.
//! The search takes the branches in order, so the first thread to accept has the first derivation.

use alloc::boxed::Box;
use alloc::vec::Vec;

use super::history::Choice;
use super::memo::{Memo, Untried};
use super::{Chart, Reading, State, Thread};
use crate::engine::reading;
use crate::raw::RawToken;
use crate::source::Cursor;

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
        self.memo = Some(Box::new(Memo::default()));
        self.offer(start, token, start.cursor, reading);
        let (mut accepted, mut taken) = (None, State::new());
        while accepted.is_none()
            && self.steps <= limit
            && let Some((task, token, after)) = self.memo.as_mut().and_then(|memo| memo.next())
        {
            self.run(task, token, &after, &mut taken);
            match taken.pop() {
                Some(thread) if thread.has_accepted() => accepted = Some(thread),
                Some(thread) => {
                    if thread.cursor.at > furthest {
                        (furthest, limit) = (thread.cursor.at, limit.saturating_add(per_token));
                    }
                    let (token, after) = self.lex(&thread);
                    self.offer(thread, token, after, Reading::Open);
                }
                None => {}
            }
        }
        let keywords = self.memo.take().map_or(0, |memo| memo.keywords.len());
        self.too_deep = too_deep;
        // A keyword that the first thread has split in another way may have been a host to an
        // earlier one.
        accepted = accepted.filter(|&thread| {
            let mut script = Vec::new();
            self.choices(&[thread], u64::MAX, &mut script);
            let is_keyword = |it: &&Choice| matches!(it, Choice::Reading { is_host: false, .. });
            script.iter().filter(is_keyword).count() == keywords
        });
        if accepted.is_none() {
            self.roll_back(checkpoint);
        }
        accepted
    }

    /// Makes `thread` the next to try. It reads a soft keyword as its host only where the next token
    /// shows that no thread could go on with the keyword, which would win.
    fn offer(&mut self, thread: Thread, mut token: RawToken, after: Cursor, reading: Reading) {
        let mut choice = None;
        if let Some(host) = self
            .source
            .host(token, after.scopes)
            .filter(|_| reading == Reading::Open)
        {
            let next = self.source.peek(after, 1);
            let is_host = !reading::may_be_keyword(self.tables, token.kind, next);
            if let (false, Some(memo)) = (is_host, &mut self.memo) {
                memo.keywords.insert(token.start);
            }
            choice = Some(Choice::Reading {
                at: token.start as u32,
                is_host,
            });
            token.kind = if is_host { host } else { token.kind };
        }
        let task = self.task(&thread, token.kind, choice);
        if let Some(memo) = &mut self.memo {
            let position = memo.position(token, after);
            memo.push(Untried { task, position });
        }
    }
}
