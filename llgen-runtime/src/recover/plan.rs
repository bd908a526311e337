//! Follows the readings up to an error, and decides what to assume there.

use alloc::collections::{BTreeSet, VecDeque};
use alloc::vec::Vec;

use super::edits::{self, Edit};
use super::patch::{self, Patch};
use super::site::{Budget, Effort, Point, Site, WINDOW};
use super::sponge::Probes;
use super::{cut, lines, repair, skip};
use crate::engine::chart::{Chart, State, Thread};
use crate::engine::guide::Guide;
use crate::engine::machine::Machine;
use crate::engine::{Cause, Failure, Halt, Limit};
use crate::explain::margin;
use crate::raw::{Kind, RawToken};
use crate::source::{AnySource, Input};

/// After a repair, readings that have taken this many steps and are still apart are dropped, but
/// for the first.
const PATIENCE: u64 = 1_000_000;
/// A plan goes on for this many tokens after an error, so that the next can still undo its repair.
const AFTERMATH: u64 = 48;

/// An error, and what was done about it.
pub struct Fault {
    pub failure: Failure,
    pub remedy: Remedy,
    pub patch: Patch,
}

pub enum Remedy {
    /// An edit that begins at this token.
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
    pub input: Input<'a>,
    pub machine: &'a Machine<u32>,
    pub probes: &'a Probes,
    pub halt: Halt,
    pub mood: Mood,
    /// Where the tokens are cut short, if they are.
    pub cut: Option<usize>,
}

/// The way past one error, or several that are close together. Its choices are in the guide's script.
#[derive(Default)]
pub struct Plan {
    pub faults: Vec<Fault>,
    /// Whether the first repair is a bet.
    pub is_guess: bool,
    /// Whether it leads to the end of the input. Left to itself, the machine might halt again at a
    /// limit or a guard that the plan has passed over.
    pub is_final: bool,
    /// What is expected where the tokens are cut short, if the plan has come there.
    pub at_cut: Option<BTreeSet<Kind>>,
}

struct Planner<'a, 'c> {
    start: Start<'a>,
    chart: Chart<'c>,
    state: State,
    /// The points before the latest tokens, and those where edits among them begin.
    earlier: VecDeque<Point>,
    /// The indentation of the latest line that began outside a sponge, unless one has begun inside.
    dry_column: Option<usize>,
    /// How many tokens come before `state`.
    tokens: u64,
    /// The steps that have been spent on repairs.
    work: u64,
    /// What it would give back to undo the plan's repairs.
    spent: isize,
    plan: Plan,
}

/// `work` counts the steps that are spent on repairs.
pub fn plan(
    source: &mut dyn AnySource,
    guide: &mut Guide,
    start: Start<'_>,
    work: &mut u64,
) -> Plan {
    let (tables, machine, job) = (start.input.tables, start.machine, guide.job);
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
        dry_column: None,
        tokens,
        work: *work,
        spent: 0,
        plan: Plan::default(),
    };
    planner.run(|tokens| job.step_limit(tables, tokens));
    let Planner {
        mut chart,
        state,
        mut plan,
        ..
    } = planner;
    if plan.at_cut.is_some() {
        return plan;
    }
    plan.is_final = state.iter().all(Thread::has_accepted);
    let allowance = chart.steps + PATIENCE;
    chart.choices(&state, allowance, &mut guide.script);
    *work = planner.work;
    plan
}

impl Planner<'_, '_> {
    /// Goes on until it is past an error, and one reading is left.
    fn run(&mut self, step_limit: impl Fn(u64) -> u64) {
        let mut next = State::new();
        // The last token that the latest error concerns, and the count of steps at that error.
        let mut latest: Option<(u64, u64)> = None;
        while !self.state.iter().all(Thread::has_accepted) {
            if let Some((error, steps)) = latest
                && self.tokens > error
                && self.plan.at_cut.is_none()
                && (self.chart.is_settled(&self.state) || self.chart.steps > steps + PATIENCE)
            {
                return;
            }
            if let Some(cut) = self.start.cut {
                cut::gather(&mut self.chart, &mut self.state, cut, &mut self.plan.at_cut);
                if self.state.is_empty() {
                    return;
                }
            }
            let point = Point {
                tokens: self.tokens,
                faults: self.plan.faults.len(),
                spent: self.spent,
                ..Point::new(&mut self.chart, &self.state)
            };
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
            if self.plan.at_cut.is_some() {
                return;
            }
            let error = self.tokens;
            let is_doubtful = self.mend(point, failure);
            let last = error.max(self.tokens) + if is_doubtful { AFTERMATH } else { 0 };
            latest = Some((last, self.chart.steps));
        }
    }

    fn pass(&mut self, mut point: Point) {
        let Start { input, probes, .. } = self.start;
        if let Some(column) = margin::leading_column(input.text, point.token.start) {
            let is_sponge = probes.is_sponge(&self.chart.parse(&point.threads[0]));
            let dry_column =
                core::mem::replace(&mut self.dry_column, (!is_sponge).then_some(column));
            point.is_adrift = is_sponge && Some(column) <= dry_column;
            if !is_sponge && dry_column.is_none() {
                self.earlier.iter_mut().for_each(|it| it.is_adrift = false);
            }
        }
        let kept = self.earlier.front().is_some_and(|oldest| oldest.is_adrift);
        if self.earlier.len() >= WINDOW
            && let Some(oldest) = self.earlier.remove(kept.into())
        {
            self.chart.recycle([oldest.threads]);
        }
        self.earlier.push_back(point);
        self.tokens += 1;
    }

    /// Whether it is worth looking for a better repair if another error follows soon.
    fn mend(&mut self, mut point: Point, mut failure: Failure) -> bool {
        let chart = &mut self.chart;
        let budget = Budget {
            spent: self.work,
            steps: chart.steps,
            tokens: self.tokens,
        };
        patch::extend_unknown(chart, &mut point.token, &mut point.after);
        self.earlier.push_back(point);
        let points = self.earlier.iter().rev().collect();
        let Start {
            input, probes, cut, ..
        } = self.start;
        let mut site = Site::new(chart, input, probes, points, cut, budget);
        let effort = match failure.cause {
            Cause::Unexpected(_) => budget.effort(chart, 0),
            Cause::Limit(_) => Effort::Spent,
        };
        let mut guess = None;
        if self.start.mood == Mood::Hopeful
            && self.plan.faults.is_empty()
            && effort == Effort::Thorough
        {
            guess = repair::guess(chart, &mut site);
            self.plan.is_guess = guess.is_some();
        }
        let repaired = guess
            .or_else(|| repair::weigh(chart, &mut site, effort))
            .and_then(|best| Some((best, edits::patch(chart, &mut site, best.repair)?)));
        let (back, cost, remedy, (state, patch)) = match repaired {
            Some((best, change)) => {
                let remedy = Remedy::Repair(best.repair.edit, site.points[best.repair.back].token);
                (best.repair.back, best.cost, remedy, change)
            }
            None => {
                let change = skip::find(chart, &mut site, effort);
                (0, lines::DROP, Remedy::Skip, change)
            }
        };
        let anchor = self.earlier.len() - 1 - back;
        chart.recycle(self.earlier.drain(anchor + 1..).map(|point| point.threads));
        let anchor = &mut self.earlier[anchor];
        anchor.is_adrift = false;
        anchor.skipped_to = Some(patch.skipped.last().map_or(0, |last| last.token.end));
        self.tokens = anchor.tokens + patch.skipped.len() as u64;
        self.spent = anchor.spent + lines::refund(self.spent - anchor.spent + cost);
        // Repairs that are undone leave their first error behind.
        if let Some(undone) = self.plan.faults.drain(anchor.faults..).next() {
            failure = undone.failure;
        }
        self.plan.faults.push(Fault {
            failure,
            remedy,
            patch,
        });
        self.work += chart.steps - budget.steps;
        self.state = state;
        chart.forget_failures();
        guess.is_none() && effort == Effort::Thorough
    }
}
