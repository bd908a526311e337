//! Follows the readings up to an error, and decides what to assume there.

use alloc::collections::VecDeque;
use alloc::vec::Vec;

use super::edits::{self, Edit, Repair};
use super::patch::Patch;
use super::site::{Budget, Effort, MAX_BACK, Point, Site};
use super::{cut, repair, skip};
use crate::engine::chart::{Chart, State, Thread};
use crate::engine::expect::Expected;
use crate::engine::guide::Guide;
use crate::engine::machine::Machine;
use crate::engine::{Cause, Failure, Halt, Limit};
use crate::raw::{Kind, RawToken};
use crate::source::AnySource;
use crate::tables::Tables;

/// After a repair, readings that have taken this many steps and are still apart are dropped, but
/// for the first.
const PATIENCE: u64 = 1_000_000;

/// An error, and what was done about it.
pub struct Fault {
    pub failure: Failure,
    pub remedy: Remedy,
    pub patch: Patch,
    /// Whether it is put down to the unknown text just before it, and so is not reported.
    pub is_echo: bool,
}

pub enum Remedy {
    /// A small edit, at or before this token.
    Repair(Edit, RawToken),
    /// Tokens were skipped, and what they should have been was done without.
    Skip,
}

/// Whether to bet on the likeliest repair.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mood {
    Hopeful,
    Careful,
}

/// The machine a little before it halts.
pub struct Start<'a> {
    pub tables: &'a Tables,
    pub text: &'a str,
    pub machine: &'a Machine<u32>,
    pub halt: Halt,
    pub mood: Mood,
    /// Where the tokens are cut short, if they are.
    pub cut: Option<usize>,
    /// Where lexing goes on after the latest unknown text that was skipped.
    pub unknown_before: Option<usize>,
}

/// The way past one error, or several that are close together. Its choices are in the guide's script.
#[derive(Default)]
pub struct Plan {
    pub faults: Vec<Fault>,
    /// Whether the first repair is a bet.
    pub is_guess: bool,
    /// What is expected where the tokens are cut short, if the plan has come there.
    pub at_cut: Option<Expected>,
}

struct Planner<'a, 'c> {
    start: Start<'a>,
    chart: Chart<'c>,
    state: State,
    /// The points before the latest tokens, back to the last edit at most.
    earlier: VecDeque<Point>,
    /// How many tokens come before `state`.
    tokens: u64,
    /// The steps that have been spent on repairs.
    work: u64,
    plan: Plan,
}

/// `work` counts the steps that are spent on repairs.
pub fn plan(
    source: &mut dyn AnySource,
    guide: &mut Guide,
    start: Start<'_>,
    work: &mut u64,
) -> Plan {
    let (tables, machine, job) = (start.tables, start.machine, guide.job);
    let chart = Chart::new(
        tables,
        source,
        &mut guide.arena,
        &machine.frames,
        machine.frame.depth_left,
    );
    let state = alloc::vec![chart.thread(machine.frame.pc, machine.cursor)];
    let (earlier, tokens) = (VecDeque::new(), machine.tokens);
    let mut planner = Planner {
        start,
        chart,
        state,
        earlier,
        tokens,
        work: *work,
        plan: Plan::default(),
    };
    planner.run(|tokens| job.step_limit(tables, tokens));
    let Planner {
        mut chart,
        state,
        plan,
        ..
    } = planner;
    let allowance = chart.steps + PATIENCE;
    chart.choices(&state, allowance, &mut guide.script);
    *work = planner.work;
    plan
}

impl Planner<'_, '_> {
    /// Goes on until it is past an error, and one reading is left.
    fn run(&mut self, step_limit: impl Fn(u64) -> u64) {
        let mut next = State::new();
        // The first token after the latest error and its edits, and the count of steps there.
        let mut latest: Option<(u64, u64)> = None;
        while !self.state.iter().all(Thread::has_accepted) {
            if let Some((error, steps)) = latest
                && self.tokens > error
                && (self.chart.is_settled(&self.state) || self.chart.steps > steps + PATIENCE)
            {
                return;
            }
            let point = Point::new(&mut self.chart, &self.state);
            self.plan.at_cut = cut::expected(&mut self.chart, &self.state, &point, self.start.cut);
            if self.plan.at_cut.is_some() {
                return;
            }
            self.chart.step(&self.state, &mut next);
            let limit = match self.start.halt {
                _ if latest.is_some() => None,
                Halt::Limit(token, limit) if token.start <= point.token.start => {
                    Some((token, limit))
                }
                Halt::Limit(..) => None,
                _ => Some(step_limit(self.tokens))
                    .filter(|&limit| self.chart.steps > limit)
                    .map(|limit| (point.token, Limit::Steps(limit))),
            };
            let failure = match limit {
                Some((token, limit)) => Failure {
                    token,
                    cause: Cause::Limit(limit),
                    previous_end: None,
                },
                None if next.is_empty() => self.chart.failure(),
                None => {
                    self.pass(point);
                    core::mem::swap(&mut self.state, &mut next);
                    continue;
                }
            };
            let error = self.tokens;
            self.mend(point, failure);
            latest = Some((error.max(self.tokens), self.chart.steps));
        }
    }

    fn pass(&mut self, point: Point) {
        if self.earlier.len() == MAX_BACK
            && let Some(oldest) = self.earlier.pop_front()
        {
            self.chart.recycle([oldest.threads]);
        }
        self.earlier.push_back(point);
        self.tokens += 1;
    }

    fn mend(&mut self, point: Point, failure: Failure) {
        let chart = &mut self.chart;
        let budget = Budget {
            spent: self.work,
            steps: chart.steps,
            tokens: self.tokens,
        };
        let site = Site {
            text: self.start.text,
            points: self.earlier.iter().chain([&point]).rev().collect(),
            cut: self.start.cut,
            follows_unknown: self.earlier.is_empty()
                && self.start.unknown_before == Some(point.cursor().at),
            budget,
        };
        let effort = match failure.cause {
            Cause::Unexpected(_) => budget.effort(chart, 0),
            Cause::Limit(_) => Effort::Spent,
        };
        let mut repair = None;
        if self.start.mood == Mood::Hopeful
            && self.plan.faults.is_empty()
            && effort == Effort::Thorough
        {
            repair = repair::guess(chart, &site);
            self.plan.is_guess = repair.is_some();
        }
        let repaired = repair
            .or_else(|| repair::weigh(chart, &site, effort))
            .and_then(|repair| {
                let state = edits::apply(chart, &site, repair)?;
                Some((repair, state))
            });
        let (state, patch, remedy) = match repaired {
            Some((Repair { back, edit }, state)) => {
                let point = site.points[back];
                let patch = edit.patch(point, state[0].cursor);
                self.tokens = self.tokens - back as u64 + patch.skipped.len() as u64;
                (state, patch, Remedy::Repair(edit, point.token))
            }
            None => {
                let (state, patch) = skip::find(chart, &site, effort);
                self.tokens += patch.skipped.len() as u64;
                (state, patch, Remedy::Skip)
            }
        };
        let is_slight = patch.skipped.is_empty() || matches!(remedy, Remedy::Repair(..));
        let is_echo = site.follows_unknown && is_slight && point.token.kind != Kind::UNKNOWN;
        self.start.unknown_before = patch.after_unknown();
        self.plan.faults.push(Fault {
            failure,
            remedy,
            patch,
            is_echo,
        });
        self.work += chart.steps - budget.steps;
        self.state = state;
        self.earlier.clear();
        chart.forget_failures();
    }
}
