//! Gives threads their next token, which may differ from one to another.

use alloc::vec::Vec;

use super::{Chart, Choice, Reading, State, Thread, front};
use crate::engine::expect;
use crate::raw::RawToken;
use crate::source::Cursor;

impl Chart<'_> {
    /// The next token of `thread`, and the cursor after it.
    pub fn lex(&mut self, thread: Thread) -> (RawToken, Cursor) {
        let (token, after, _) = self.lex_noting_context(thread);
        (token, after)
    }

    /// As `lex`, and whether another thread at the same cursor could get another token.
    fn lex_noting_context(&mut self, thread: Thread) -> (RawToken, Cursor, bool) {
        let (mut cursor, mut was_asked) = (thread.cursor, false);
        let token = self.source.next_in(&mut cursor, &mut |kind| {
            was_asked = true;
            expect::can_take(
                self.tables,
                thread.pc,
                self.calls.returns(thread.call),
                kind,
            )
        });
        (token, cursor, was_asked)
    }

    /// Makes `to` the state after the threads at the [`front`] of `from` have had their next token.
    /// Gives that token, as the first of them lexed it.
    pub fn step(&mut self, from: &[Thread], to: &mut State) -> RawToken {
        let first = front(from);
        let lexed = self.lex_noting_context(first);
        self.step_over(from, first, lexed, to);
        lexed.0
    }

    /// As `step`, if the token is `wanted`. Whether it was.
    pub fn step_if(
        &mut self,
        from: &[Thread],
        wanted: impl Fn(RawToken) -> bool,
        to: &mut State,
    ) -> bool {
        let first = front(from);
        let lexed = self.lex_noting_context(first);
        let is_wanted = wanted(lexed.0);
        if is_wanted {
            self.step_over(from, first, lexed, to);
        }
        is_wanted
    }

    fn step_over(
        &mut self,
        from: &[Thread],
        first: Thread,
        (token, after, depends): (RawToken, Cursor, bool),
        to: &mut State,
    ) {
        to.clear();
        if from.len() == 1 || !depends && from.iter().all(|thread| thread.cursor == first.cursor) {
            return self.advance(from, token, after, Reading::Open, to);
        }
        let mut lexed = Vec::new();
        for &thread in from {
            match thread.cursor.at == first.cursor.at {
                true => lexed.push((thread, self.lex(thread))),
                false => to.push(thread),
            }
        }
        let mut group = self.spare_state();
        while let Some(&(_, next)) = lexed.first() {
            group.clear();
            group.extend(
                lexed
                    .extract_if(.., |entry| entry.1 == next)
                    .map(|entry| entry.0),
            );
            self.advance(&group, next.0, next.1, Reading::Open, to);
        }
        self.recycle([group]);
    }

    /// Adds to `to` what becomes of `threads` on `token`, after which the cursor is `after`.
    pub fn advance(
        &mut self,
        threads: &[Thread],
        token: RawToken,
        after: Cursor,
        reading: Reading,
        to: &mut State,
    ) {
        let before = to.len();
        match self
            .tables
            .stands_for(token.kind)
            .filter(|_| reading == Reading::Open)
        {
            None => self.walk(threads, token, None, after, to),
            Some(host) if self.tables.features.both_readings => {
                let at = token.start as u32;
                self.walk(
                    threads,
                    token,
                    Some(Choice::Reading { at, is_host: false }),
                    after,
                    to,
                );
                let (keywords, token) = (
                    to.len(),
                    RawToken {
                        kind: host,
                        ..token
                    },
                );
                self.walk(
                    threads,
                    token,
                    Some(Choice::Reading { at, is_host: true }),
                    after,
                    to,
                );
                self.histories.has_rival_readings |= keywords > before;
            }
            // The grammar is LL(1), so there is one thread.
            Some(host) => {
                let kind = if self.can_take(threads[0], token.kind) {
                    token.kind
                } else {
                    host
                };
                self.walk(threads, RawToken { kind, ..token }, None, after, to);
            }
        }
        if to.len() == before {
            self.refuse(threads, token);
        }
    }

    fn refuse(&mut self, threads: &[Thread], token: RawToken) {
        match self.refusal {
            Some(known) if known.start > token.start => return,
            Some(known) if known.start == token.start => {}
            _ => {
                self.refusal = Some(token);
                self.refused.clear();
            }
        }
        self.refused.extend_from_slice(threads);
    }
}
