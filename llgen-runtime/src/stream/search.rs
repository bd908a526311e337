//! Settles the machine's next choices with a chart that can stop at an open token, and go on later.
//!
//! A [`Guide`] looks as far ahead as it likes. This looks at no token that is not needed, and so
//! finds the same choices however much of the stream has come. It also stops where all readings
//! agree that the item is over, so that nothing in the next item can hold this one up.

use crate::engine::chart::{Chart, Reading, State, Thread};
use crate::engine::expected::Expected;
use crate::engine::guards::View;
use crate::engine::guide::Guide;
use crate::engine::machine::Machine;
use crate::engine::reading::{Parse, Stack};
use crate::engine::{Cause, Failure, Frame, Limit};
use crate::raw::{Kind, RawToken};
use crate::source::{AnySource, Cursor};
use crate::tables::{Pc, Tables};

/// How many of the machine's frames are the list's, below the one that hands an item back.
const LIST_FRAMES: usize = 2;

/// A search that may be under way. The rest of it is in the arena of a [`Guide`].
#[derive(Default)]
pub struct Search {
    /// Empty if none is.
    state: State,
    spare: State,
    /// How many tokens this search has passed.
    tokens: u64,
    /// How many steps all the searches in the item have taken.
    steps: u64,
}

pub enum Verdict {
    /// The guide's script has every choice for the next token, and perhaps for more.
    Settled,
    Blocked,
    Failed(Failure),
}

impl Search {
    pub fn reset(&mut self) {
        self.state.clear();
        self.steps = 0;
    }

    /// Searches from `machine`, which has not moved since a search that was blocked.
    pub fn run(
        &mut self,
        tables: &Tables,
        source: &mut dyn AnySource,
        machine: &Machine<u32>,
        guide: &mut Guide,
    ) -> Verdict {
        let (frames, Frame { pc, depth_left, .. }) = (&machine.frames, machine.frame);
        if self.state.is_empty() {
            guide.arena.clear();
        }
        let mut chart = Chart::resume(tables, source, &mut guide.arena, frames, depth_left);
        if self.state.is_empty() {
            self.state.push(chart.thread(pc, machine.cursor));
            self.tokens = 0;
        }
        loop {
            let checkpoint = chart.checkpoint();
            chart.steps = self.steps;
            let token = chart.step(&self.state, &mut self.spare);
            if chart.source.has_open_token() {
                chart.roll_back(checkpoint);
                return Verdict::Blocked;
            } else if self.spare.is_empty() {
                return Verdict::Failed(chart.failure());
            }
            let is_settled = chart.is_settled(&self.spare)
                || (self.common_token(&mut chart, token))
                    .is_some_and(|token| self.ends_item(&mut chart, machine, token));
            core::mem::swap(&mut self.state, &mut self.spare);
            (self.tokens, self.steps) = (self.tokens + 1, chart.steps);
            let limit = guide.job.step_limit(tables, machine.tokens + self.tokens);
            let is_too_long = self.steps > limit
                || is_settled && !chart.choices(&self.state, limit, &mut guide.script);
            if is_too_long {
                return Verdict::Failed(Failure {
                    token,
                    cause: Cause::Limit(Limit::Steps(limit)),
                    previous_end: None,
                });
            } else if is_settled {
                self.state.clear();
                return Verdict::Settled;
            }
        }
    }

    /// The token that has led from `state` to `spare`, if it is the same for all threads that have
    /// come there. That need not be the `first` thread's, where tokens depend on the parse.
    fn common_token(&self, chart: &mut Chart<'_>, first: RawToken) -> Option<RawToken> {
        if self.state.len() == 1 || !chart.tables.features.lists_tokens() {
            return Some(first);
        }
        let mut common = None;
        for thread in &self.state {
            let (token, after) = chart.lex(thread);
            let has_led_to = |it: &Thread| match it.has_accepted() {
                true => token.kind == Kind::END,
                false => chart.source.is_same_place(it.cursor, after),
            };
            if self.spare.iter().any(has_led_to) && *common.get_or_insert(token) != token {
                return None;
            }
        }
        common
    }

    /// Whether every thread has ended an item before `token` or with it. That token has just led
    /// from `state` to `spare`, whose first thread then has the choices of the first derivation.
    fn ends_item(
        &mut self,
        chart: &mut Chart<'_>,
        machine: &Machine<u32>,
        token: RawToken,
    ) -> bool {
        let (tables, first) = (chart.tables, self.spare[0]);
        let is_in_step = |state: &[Thread]| state.iter().all(|it| it.cursor == state[0].cursor);
        let Some(info) = tables.stream.filter(|_| is_in_step(&self.state)) else {
            return false;
        };
        let (list, item) = machine.frames.split_at(LIST_FRAMES);
        let (mut of_list, mut returns) = (Expected::default(), list.iter().rev());
        of_list.add(tables, Pc::RETURN, &mut || Some(returns.next()?.pc));
        let is_sure = !info.has_separator && tables.contains(info.sure_enders, token.kind);
        // What is awaited pays no heed to a guard at the end of the item.
        let is_over = |thread: &Thread| {
            is_sure
                || !tables.features.guards && chart.expected(&[*thread]).awaited == of_list.awaited
        };
        if is_in_step(&self.spare) && self.spare.iter().all(is_over) {
            // The end of the input can follow any item, and brings all readings together.
            let (end, mut accepted) = (RawToken::empty(Kind::END, token.end), State::new());
            chart.advance(
                &self.spare,
                end,
                &first.cursor,
                Reading::Settled,
                &mut accepted,
            );
            if !accepted.is_empty() {
                self.spare = accepted;
                return true;
            }
        }
        if self.tokens == 0 {
            let rest_of_item = Stack {
                tables,
                pc: machine.frame.pc,
                returns: || item.iter().rev().map(|frame| frame.pc),
            };
            let (token, after) = chart.lex(&self.state[0]);
            return !takes(&rest_of_item, chart.source, token, &after);
        }
        let kinds = [
            Some(token.kind),
            chart.source.host(token, first.cursor.scopes),
        ];
        let is_taken = |by: &Expected| kinds.iter().flatten().any(|&kind| by.takes(tables, kind));
        is_taken(&of_list) && {
            let mut of_item = chart.expected(&self.state);
            of_item.awaited.retain(|it| !of_list.awaited.contains(it));
            !is_taken(&of_item)
        }
    }
}

/// Whether `parse` takes `token` in any reading. The cursor `after` is after it.
pub fn takes(
    parse: &impl Parse,
    source: &mut dyn AnySource,
    token: RawToken,
    after: &Cursor,
) -> bool {
    let host = source.host(token, after.scopes);
    let mut takes = |kind| parse.takes(kind, &mut View::Text(source, after));
    takes(token.kind) || host.is_some_and(takes)
}
