//! Tells the machine which way to go where one token does not settle it.
//!
//! The next few tokens mostly do. Otherwise a [`Chart`] follows every reading from there until one
//! is left, and its choices become a script for the machine. So a search lasts only as long as the
//! doubt does, and the machine never has to go back.

use alloc::vec::Vec;

use super::chart::{Arena, Chart, Choice, Reading};
use super::guards::View;
use super::reading::{self, Fit};
use super::{Failure, Frame, Frames, Halt, Job, Limit, STEPS_PER_TOKEN, stack};
use crate::raw::{Kind, RawToken};
use crate::source::{AnySource, Cursor};
use crate::tables::{ForkId, MAX_PEEK, Pc, Tables};

/// A search that takes more than this many steps, and `STEPS_PER_TOKEN` for each token, has met
/// readings that multiply. It then tries whether the first of them simply gets through.
const PATIENCE: u64 = 20_000;
/// A search of more steps than this frees its memory, which the tree that comes next can then use.
const LONG_SEARCH: u64 = 4_000;

/// The machine at a token that it cannot deal with alone.
#[derive(Clone, Copy)]
pub struct Crossing<'a> {
    pub tables: &'a Tables,
    pub frames: &'a Frames,
    pub frame: Frame,
    pub token: RawToken,
    /// The cursor after that token.
    pub after: Cursor,
    /// How many tokens came before it.
    pub passed: u64,
}

pub struct Guide {
    pub job: Job,
    /// The choices that the machine has yet to make, the next one last.
    pub script: Vec<Choice>,
    /// Kept from one short search to the next, to spare allocations.
    pub arena: Arena,
    /// The exact failure, if a long search has ended in one. That spares following it again.
    pub failure: Option<Failure>,
    /// Whether it gets stuck rather than read a soft keyword as its host, if some other parse might
    /// read it as the keyword.
    pub refuses_doubtful_hosts: bool,
    steps: u64,
    patience: u64,
}

impl Guide {
    #[inline]
    pub fn new(job: Job) -> Self {
        let patience = job.patience.unwrap_or(PATIENCE);
        Self {
            job,
            script: Vec::new(),
            arena: Arena::default(),
            failure: None,
            refuses_doubtful_hosts: false,
            steps: 0,
            patience,
        }
    }

    /// The branch to take at `fork`.
    #[inline(never)]
    pub fn branch(
        &mut self,
        source: &mut dyn AnySource,
        crossing: Crossing<'_>,
        fork: ForkId,
    ) -> Result<Pc, Halt> {
        let Crossing { tables, after, .. } = crossing;
        if self.script.is_empty() {
            let (flags, kind) = (tables.split(crossing.frame.pc).1, crossing.token.kind);
            if tables.fork(fork).is_ordered {
                let view = &mut View::Text(source, &after);
                return Ok(reading::in_order(tables, fork, flags, kind, view).target);
            }
            let mut viable = tables.viable(fork, |distance| source.peek(after, distance));
            if tables.features.guards && tables.fork(fork).is_conditional {
                let below = stack(tables, Pc::RETURN, crossing.frames);
                let view = &mut View::Text(source, &after);
                reading::narrow(&mut viable, fork, flags, kind, view, &below);
            }
            let (index, first) = viable.first_from(0).ok_or(Halt::Stuck)?;
            if viable.first_from(index + 1).is_none() {
                return Ok(first.target);
            }
            self.search(source, crossing, Reading::Settled)?;
        }
        self.next_branch().ok_or(Halt::Stuck)
    }

    pub fn next_branch(&mut self) -> Option<Pc> {
        match self.script.pop()? {
            Choice::Branch(target) => Some(target),
            Choice::Reading { .. } => None,
        }
    }

    /// The kind to read the token as: its own, or that of a soft keyword's host.
    #[inline(never)]
    pub fn reading(
        &mut self,
        source: &mut dyn AnySource,
        crossing: Crossing<'_>,
    ) -> Result<Kind, Halt> {
        let Crossing { tables, token, .. } = crossing;
        let Some(host) = source.host(token, crossing.after.scopes) else {
            return Ok(token.kind);
        };
        if !self.reads_as_host(source, crossing, host)? {
            return Ok(token.kind);
        }
        let is_refused = self.refuses_doubtful_hosts
            && reading::may_be_keyword(tables, token.kind, source.peek(crossing.after, 1));
        if is_refused {
            Err(Halt::Stuck)
        } else {
            Ok(host)
        }
    }

    fn reads_as_host(
        &mut self,
        source: &mut dyn AnySource,
        crossing: Crossing<'_>,
        host: Kind,
    ) -> Result<bool, Halt> {
        let Crossing { tables, token, .. } = crossing;
        if self.script.is_empty() || !tables.features.both_readings {
            let parse = stack(tables, crossing.frame.pc, crossing.frames);
            let view = &mut View::Text(source, &crossing.after);
            match reading::fit(tables, &parse, token.kind, host, view) {
                Fit::Keyword => return Ok(false),
                Fit::Host => return Ok(true),
                Fit::Both => self.search(source, crossing, Reading::Open)?,
            }
        }
        match self.script.pop() {
            Some(Choice::Reading { is_host, .. }) => Ok(is_host),
            _ => Err(Halt::Stuck),
        }
    }

    /// Fills the script.
    fn search(
        &mut self,
        source: &mut dyn AnySource,
        crossing: Crossing<'_>,
        reading: Reading,
    ) -> Result<(), Halt> {
        let Crossing {
            tables,
            frames,
            frame,
            token,
            after,
            passed,
        } = crossing;
        let (spent, mut limit) = (self.steps + passed, self.job.step_limit(tables, passed));
        let growth = self.job.step_limit(tables, passed + 1) - limit;
        let mut chart = Chart::new(tables, source, &mut self.arena, frames, frame.depth_left);
        (chart.prunes, chart.prefers_rivals) = (true, self.job.prefers_rivals);
        chart.is_in_step = !tables.features.lists_tokens();
        let start = chart.thread(frame.pc, after);
        // The states after the latest token, before it, and before the one before.
        let [mut state, mut newer, mut older] = [(); 3].map(|()| chart.spare_state());
        chart.advance(&[start], token, &after, reading, &mut state);
        let (mut latest, mut tolerated, mut count) = (token, self.patience, 0);
        let outcome = loop {
            let allowance = limit.saturating_sub(spent);
            let too_many = Halt::Limit(latest, Limit::Steps(limit));
            if state.is_empty() {
                // A branch that was dropped before `older` would have ended by now, provided that
                // all readings see the same tokens.
                if count > MAX_PEEK + 2 && !tables.features.lists_tokens() {
                    let older = core::mem::take(&mut older);
                    self.failure = Some(chart.follow_to_failure(older, &|_| u64::MAX));
                }
                break Err(Halt::Stuck);
            } else if chart.steps > allowance {
                break Err(too_many);
            } else if chart.is_settled(&state) && chart.is_proven(&state) {
                let is_first = chart.choices(&state, allowance, &mut self.script);
                break if is_first { Ok(()) } else { Err(too_many) };
            } else if chart.steps > tolerated {
                let patience = self.patience.min(allowance);
                if let Some(accepted) = chart.dive(start, token, reading, patience, STEPS_PER_TOKEN)
                {
                    chart.choices(&[accepted], u64::MAX, &mut self.script);
                    break Ok(());
                }
                // A dive may read all the rest of the input, so there must not be many.
                self.patience = self.patience.saturating_mul(4).max(1);
                tolerated = chart.steps.saturating_add(self.patience);
            }
            latest = chart.step(&state, &mut older);
            (older, newer, state, count) = (newer, state, older, count + 1);
            limit = limit.saturating_add(growth);
            tolerated = tolerated.saturating_add(STEPS_PER_TOKEN);
        };
        let steps = chart.steps;
        chart.recycle([state, newer, older]);
        if steps > LONG_SEARCH {
            self.arena.shrink();
        }
        self.steps += steps;
        outcome
    }
}
