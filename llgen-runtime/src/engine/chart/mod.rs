//! Follows every reading of the input at once, a token at a time.
//!
//! Each reading is a [`Thread`]. At a fork a thread becomes several, and a thread that cannot take
//! the next token ends. So the last threads end exactly at the first token that no sentence can
//! continue with. Two things keep their number polynomial, as in Earley's algorithm: threads that
//! enter one row at one token share that call, and threads that come to one point of one call merge.
//! A merge keeps both [`history`]s, so that the first leftmost derivation can be picked at the end.
//!
//! A [`State`] stays valid as the chart goes on, so recovery can try repairs from earlier ones.

mod calls;
mod contexts;
mod dive;
mod failure;
mod history;
mod memo;
mod step;
mod walk;

use alloc::boxed::Box;
use alloc::vec::Vec;

use hashbrown::HashMap;

pub use history::Choice;

use super::expected::Expected;
use super::guards::View;
use super::reading::Parse;
use super::{Cause, Failure, Frames, Limit, hint};
use crate::raw::{Absent, Kind, RawToken};
use crate::source::{AnySource, Cursor};
use crate::tables::{Pc, RowId, Tables};
use calls::{CallId, Calls};
use history::{Histories, History};
use memo::{Memo, Task, Visit};

/// One way to have read the tokens so far.
#[derive(Clone, Copy)]
pub struct Thread {
    /// With contextual tokens, readings can split the text in different ways.
    pub cursor: Cursor,
    call: CallId,
    pc: Pc,
    /// The choices made since the call began.
    history: History,
}

impl Thread {
    /// The offset of a thread that has accepted the input, which makes it wait for all others.
    const ACCEPTED: usize = usize::MAX;

    pub fn has_accepted(&self) -> bool {
        self.cursor.at == Self::ACCEPTED
    }

    /// Puts it at `cursor`, with the names that it has declared.
    pub fn move_to(&mut self, mut cursor: Cursor) {
        cursor.scopes = self.cursor.scopes;
        self.cursor = cursor;
    }
}

/// Every way to have read the tokens so far.
pub type State = Vec<Thread>;

/// The first thread with the least cursor, which is where the next step begins. `state` is not empty.
#[inline]
pub fn front(state: &[Thread]) -> &Thread {
    let front = state.iter().min_by_key(|thread| thread.cursor.at);
    front.expect("a state has a thread")
}

/// Whether a token that is a soft keyword has still to be read one way or the other.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reading {
    Open,
    Settled,
}

/// Where threads have been on the current token, each with the history of the first.
type Seen = HashMap<Visit, History>;

/// The memory of a chart.
#[derive(Default)]
pub struct Arena {
    calls: calls::Storage,
    histories: Histories,
    seen: Seen,
    tasks: Vec<Task>,
    spare_states: Vec<State>,
    /// The threads that were refused furthest into the text.
    refused: State,
}

impl Arena {
    /// Forgets all states.
    #[inline]
    pub fn clear(&mut self) {
        self.calls.clear();
        self.histories.clear();
    }

    /// Frees what grows with a search, and keeps what is known of the grammar.
    pub fn shrink(&mut self) {
        *self = Self {
            calls: self.calls.emptied(),
            ..Self::default()
        };
    }
}

pub struct Chart<'a> {
    pub tables: &'a Tables,
    pub source: &'a mut dyn AnySource,
    calls: Calls<'a>,
    histories: &'a mut Histories,
    seen: &'a mut Seen,
    tasks: &'a mut Vec<Task>,
    spare_states: &'a mut Vec<State>,
    refused: &'a mut State,
    /// The token that `refused` could not take.
    refusal: Option<RawToken>,
    /// The latest token at which a thread ended for its depth. The first would depend on where the
    /// chart began.
    too_deep: Option<RawToken>,
    /// Only a dive has one. Its threads run one at a time, so they neither merge nor wait for another.
    memo: Option<Box<Memo>>,
    /// Whether a fork drops the branches that the token after the next rules out. That is quicker,
    /// but leaves no exact error.
    pub prunes: bool,
    /// That token, once a fork has asked for it.
    second: Option<Option<Kind>>,
    /// Whether all threads are known to have one cursor, which spares comparing them.
    pub is_in_step: bool,
    /// Whether recovery is finishing what is open, which no depth limit and no guard may hinder.
    pub is_finishing: bool,
    /// Whether `choices` are those of a second derivation, wherever there is one.
    pub prefers_rivals: bool,
    /// What the latest gap stood for in the first thread that took it.
    pub absent: Option<Absent>,
    /// The row of that, unless it is a token.
    pub absent_row: Option<RowId>,
    /// How often a row has been entered, left or forked.
    pub steps: u64,
}

/// How much a [`Chart`] held at some moment.
#[derive(Clone, Copy)]
pub struct Checkpoint {
    calls: calls::Checkpoint,
    histories: usize,
}

impl<'a> Chart<'a> {
    /// A chart for threads that begin on top of a machine's `frames`.
    pub fn new(
        tables: &'a Tables,
        source: &'a mut dyn AnySource,
        arena: &'a mut Arena,
        frames: &'a Frames,
        depth_left: u32,
    ) -> Self {
        arena.clear();
        Self::resume(tables, source, arena, frames, depth_left)
    }

    /// As `new`, but the states of the latest chart on this `arena` and these `frames` stay valid.
    #[inline]
    pub fn resume(
        tables: &'a Tables,
        source: &'a mut dyn AnySource,
        arena: &'a mut Arena,
        frames: &'a Frames,
        depth_left: u32,
    ) -> Self {
        Self {
            tables,
            source,
            calls: Calls::new(tables, &mut arena.calls, frames, depth_left),
            histories: &mut arena.histories,
            seen: &mut arena.seen,
            tasks: &mut arena.tasks,
            spare_states: &mut arena.spare_states,
            refused: &mut arena.refused,
            refusal: None,
            too_deep: None,
            memo: None,
            prunes: false,
            second: None,
            is_in_step: false,
            is_finishing: false,
            prefers_rivals: false,
            absent: None,
            absent_row: None,
            steps: 0,
        }
    }

    /// The thread that the machine is.
    pub fn thread(&self, pc: Pc, cursor: Cursor) -> Thread {
        Thread {
            cursor,
            pc,
            call: self.calls.base(),
            history: History::EMPTY,
        }
    }

    #[inline]
    pub fn spare_state(&mut self) -> State {
        let mut state = self.spare_states.pop().unwrap_or_default();
        state.clear();
        state
    }

    #[inline]
    pub fn recycle(&mut self, states: impl IntoIterator<Item = State>) {
        self.spare_states.extend(states);
    }

    /// Why no thread is left.
    pub fn failure(&mut self) -> Failure {
        if let Some(token) = self.too_deep {
            return Failure {
                token,
                cause: Cause::Limit(Limit::Depth),
                previous_end: None,
            };
        }
        let refused = core::mem::take(self.refused);
        let token = self.refusal.unwrap_or(RawToken::empty(Kind::END, 0));
        let previous_end = (refused.first()).and_then(|it| self.source.previous_end(it.cursor));
        let mut expected = self.expected(&refused);
        expected.hint = refused.iter().find_map(|thread| {
            let parse = self.calls.stack(thread.pc, thread.call);
            hint::find(self.tables, self.source, &parse, thread.cursor, token)
        });
        Failure::unexpected(self.tables, token, expected, previous_end)
    }

    /// Forgets the threads that have ended so far, so that `failure` speaks of later ones.
    pub fn forget_failures(&mut self) {
        (self.refusal, self.too_deep) = (None, None);
    }

    /// What remains for `thread` to parse, in one of its stacks.
    pub fn parse(&self, thread: &Thread) -> impl Parse {
        self.calls.stack(thread.pc, thread.call)
    }

    /// What any of `threads` could take next.
    pub fn expected(&mut self, threads: &[Thread]) -> Expected {
        let mut expected = Expected::default();
        for thread in threads {
            self.steps += self
                .calls
                .add_expected(&mut expected, thread.pc, thread.call);
        }
        expected.heed_guards(self.tables, &mut |kind| {
            self.steps += 1;
            let takes = |thread: &Thread| self.calls.any_takes(thread.pc, thread.call, kind);
            threads.iter().any(takes)
        });
        expected
    }

    /// Whether one reading is left, or only readings of the whole input. `state` is not empty.
    pub fn is_settled(&self, state: &[Thread]) -> bool {
        matches!(state, [only] if !self.calls.is_shared(only.call))
            || state.iter().all(Thread::has_accepted)
    }

    /// Whether `state`, which is settled, gets past the tokens that other threads have ended at or
    /// may have been dropped for. If it does not, the error there is theirs too.
    pub fn is_proven(&self, state: &[Thread]) -> bool {
        if matches!(self.refusal, Some(token) if token.start >= state[0].cursor.at) {
            return false;
        }
        let Some(Some(kind)) = self.second else {
            return true;
        };
        let parse = self.calls.stack(state[0].pc, state[0].call);
        let takes = |kind| parse.takes(kind, &mut View::Doubtful);
        state[0].has_accepted() || takes(kind) || self.tables.stands_for(kind).is_some_and(takes)
    }

    /// Makes `script` the choices that lead to `state`, last first. If the state is not settled,
    /// they lead to its first thread. Whether `allowance` steps were enough to find those of the
    /// first derivation.
    pub fn choices(&mut self, state: &[Thread], allowance: u64, script: &mut Vec<Choice>) -> bool {
        let mut history = state[0].history;
        if state.iter().all(Thread::has_accepted) {
            history = self.histories.merge_point(history);
            state[1..]
                .iter()
                .for_each(|rival| self.histories.add_rival(history, rival.history));
        }
        script.clear();
        let parts = core::iter::once(history).chain(self.calls.outer_histories(state[0].call));
        let parts = smallvec::SmallVec::<[History; 8]>::from_iter(parts);
        if self.tables.features.contextual {
            self.histories.find_keywords(&parts);
        }
        if self.prefers_rivals {
            (self.histories).prefer_rivals(&parts, &mut self.steps, allowance);
        }
        self.histories
            .flatten(&parts, &mut self.steps, allowance, script)
    }

    /// Whether two states are known to take the same continuations.
    pub fn same_future(&mut self, left: &[Thread], right: &[Thread]) -> bool {
        left.len() == right.len()
            && left.iter().zip(right).all(|(left, right)| {
                left.cursor == right.cursor
                    && self.calls.same_stacks(
                        (left.pc, left.call),
                        (right.pc, right.call),
                        &mut self.steps,
                    )
            })
    }

    pub fn checkpoint(&self) -> Checkpoint {
        Checkpoint {
            calls: self.calls.checkpoint(),
            histories: self.histories.len(),
        }
    }

    /// Frees what the states made since `checkpoint` hold. They must not be used again.
    pub fn roll_back(&mut self, checkpoint: Checkpoint) {
        self.calls.roll_back(checkpoint.calls);
        self.histories.truncate(checkpoint.histories);
    }
}
