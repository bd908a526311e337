//! Finds where the last readings end, and why.

use super::{Chart, Reading, State, Thread, front};
use crate::engine::{Cause, Failure, Limit};
use crate::raw::{Kind, RawToken};

impl Chart<'_> {
    /// The failure that lies ahead of `state`. `limit` gives the steps allowed for so many tokens.
    pub fn follow_to_failure(&mut self, mut state: State, limit: &dyn Fn(u64) -> u64) -> Failure {
        self.prunes = false;
        let (tables, mut next, mut keyword_at) = (self.tables, State::new(), None);
        for count in 0.. {
            let token = self.step(&state, &mut next);
            if self.steps > limit(count) {
                let cause = Cause::Limit(Limit::Steps(limit(count)));
                return Failure {
                    token,
                    cause,
                    previous_end: None,
                };
            } else if next.is_empty() || next.iter().all(Thread::has_accepted) {
                break;
            } else if tables.stands_for(token.kind).is_some() && !tables.features.both_readings {
                keyword_at = Some(state[0]);
            }
            core::mem::swap(&mut state, &mut next);
        }
        let mut failure = self.failure();
        if let (Cause::Unexpected(expected), Some(thread)) = (&mut failure.cause, keyword_at) {
            expected.misread_keyword = self.misread_keyword(thread, failure.token);
        }
        failure
    }

    /// A thread of those that last longest from `state`, where it stands before the token that ends it.
    pub fn last_standing(&mut self, mut state: State) -> Thread {
        let mut next = State::new();
        loop {
            self.step(&state, &mut next);
            if next.iter().all(Thread::has_accepted) {
                return *front(&state);
            }
            core::mem::swap(&mut state, &mut next);
        }
    }

    /// The soft keyword after `thread`, if the parse would have taken `found` with it read as its host.
    fn misread_keyword(&mut self, thread: Thread, found: RawToken) -> Option<RawToken> {
        let (keyword, after) = self.lex(&thread);
        let kind = self.source.host(keyword, after.scopes)?;
        let (mut state, mut next) = (State::new(), State::new());
        self.advance(
            &[thread],
            RawToken { kind, ..keyword },
            &after,
            Reading::Settled,
            &mut state,
        );
        while !state.is_empty() {
            let token = self.step(&state, &mut next);
            if token.start >= found.start && token.kind == found.kind || token.kind == Kind::END {
                return (!next.is_empty()).then_some(keyword);
            }
            core::mem::swap(&mut state, &mut next);
        }
        None
    }
}
