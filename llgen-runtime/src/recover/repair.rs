//! Chooses the small edit that best lets the parse go on.
//!
//! The candidates race over the tokens that follow, side by side. The winner is the one that gets
//! furthest, less its cost: a far-fetched edit does not win by putting off the next error a little.
//!
//! A later mistake can stop several at once, before it shows which has left a block open. Then
//! indentation decides: an unindented line is expected to stand outside every block.

use alloc::vec::Vec;
use core::ops::Range;

use super::edits::{self, Candidate, MIN_PROGRESS, Repair};
use super::site::{self, Effort, Site};
use crate::engine::chart::{Chart, State, Thread, front};
use crate::raw::{Kind, RawToken};

/// Edits that both get this many tokens past the error are taken to be equally good.
pub const HORIZON: usize = 20_000;
const LOCAL_HORIZON: usize = 8;
/// How far an edit has to get for recovery to bet on it.
const GUESS_HORIZON: usize = 32;
/// Runners are compared in pairs at every token only once there are this few.
const MAX_COMPARED: usize = 48;

struct Runner {
    candidate: Candidate,
    state: State,
    /// Whether it has had nothing left to close at some unindented line.
    has_surfaced: bool,
}

impl Runner {
    fn new(chart: &mut Chart<'_>, site: &Site<'_>, candidate: Candidate) -> Option<Self> {
        let state = edits::apply(chart, site, candidate.repair)?;
        let mut runner = Self {
            candidate,
            state,
            has_surfaced: false,
        };
        let found = site.found();
        if runner.run_while(chart, |token| {
            token.start < found.start && token.kind != Kind::END
        }) {
            return Some(runner);
        }
        chart.recycle([runner.state]);
        None
    }

    fn end(self) -> State {
        self.state
    }

    fn has_accepted(&self) -> bool {
        self.state.iter().all(Thread::has_accepted)
    }

    fn next_token(&self, chart: &mut Chart<'_>) -> RawToken {
        chart.lex(front(&self.state)).0
    }

    /// Takes tokens while they are `wanted`. Whether it could take them all.
    fn run_while(&mut self, chart: &mut Chart<'_>, wanted: impl Fn(RawToken) -> bool) -> bool {
        let mut next = chart.spare_state();
        while !self.state.is_empty()
            && !self.has_accepted()
            && chart.step_if(&self.state, &wanted, &mut next).is_ok()
        {
            core::mem::swap(&mut self.state, &mut next);
        }
        chart.recycle([next]);
        !self.state.is_empty()
    }

    /// Whether it takes every token up to the end of `pace`. Runners can be in different modes, so
    /// their tokens need not be the same.
    fn run_past(&mut self, chart: &mut Chart<'_>, pace: RawToken) -> bool {
        self.run_while(chart, |token| match token.kind {
            Kind::END => pace.kind == Kind::END,
            Kind::UNKNOWN if token.start == token.end => token.start <= pace.start,
            _ => token.start < pace.end || token.end == pace.end,
        })
    }
}

/// The cheapest edit that gets well past the error. If it gets to the horizon, none is better.
pub fn guess(chart: &mut Chart<'_>, site: &Site<'_>) -> Option<Repair> {
    // Unknown text has few repairs, and the best may be of any cost.
    if site.found().kind == Kind::UNKNOWN {
        return guess_among(chart, site, 0..usize::MAX);
    }
    edits::TIERS
        .into_iter()
        .find_map(|costs| guess_among(chart, site, costs))
}

fn guess_among(chart: &mut Chart<'_>, site: &Site<'_>, costs: Range<usize>) -> Option<Repair> {
    let candidates = edits::candidates(chart, site, site.points.len(), costs);
    let checkpoint = chart.checkpoint();
    let found = candidates.into_iter().find(|&candidate| {
        let lasts = Runner::new(chart, site, candidate).is_some_and(|mut runner| {
            let lasts = (0..GUESS_HORIZON).all(|_| {
                runner.has_accepted() || {
                    let pace = runner.next_token(chart);
                    runner.run_past(chart, pace)
                }
            });
            chart.recycle([runner.state]);
            lasts
        });
        chart.roll_back(checkpoint);
        lasts
    });
    found.map(|candidate| candidate.repair)
}

/// The best of all edits that `effort` affords.
pub fn weigh(chart: &mut Chart<'_>, site: &Site<'_>, effort: Effort) -> Option<Repair> {
    let (reach, horizon) = match effort {
        Effort::Thorough => (site.points.len(), HORIZON),
        Effort::Local => (1, LOCAL_HORIZON),
        Effort::Hasty | Effort::Spent => return None,
    };
    let checkpoint = chart.checkpoint();
    let candidates = edits::candidates(chart, site, reach, 0..usize::MAX).into_iter();
    let runners = candidates
        .filter_map(|candidate| Runner::new(chart, site, candidate))
        .collect();
    let winner = race(chart, site, runners, horizon);
    chart.roll_back(checkpoint);
    winner
}

/// `runners` are cheapest first, so the first one still running is the best of them.
fn race(
    chart: &mut Chart<'_>,
    site: &Site<'_>,
    mut runners: Vec<Runner>,
    horizon: usize,
) -> Option<Repair> {
    let at_unknown = site.found().kind == Kind::UNKNOWN;
    let mut best: Option<(isize, Repair)> = None;
    for progress in 0..horizon {
        let Some(leader) = runners.first() else { break };
        let pace = if progress == 0 {
            site.found()
        } else {
            leader.next_token(chart)
        };
        // Unknown text could have been meant as anything, so then costs only break ties.
        let handicap = if at_unknown { 0 } else { leader.candidate.cost };
        let score = progress as isize - handicap as isize;
        // Unknown text is an error of its own, so it is no mark against a repair to stop there.
        let is_enough = progress >= leader.candidate.least_progress()
            || progress > 0 && (at_unknown || pace.kind == Kind::UNKNOWN);
        if is_enough && best.is_none_or(|(best, _)| score > best) {
            let is_sound = |runner: &&Runner| {
                runner.has_surfaced && progress >= runner.candidate.least_progress()
            };
            best = Some((
                score,
                runners
                    .iter()
                    .find(is_sound)
                    .unwrap_or(leader)
                    .candidate
                    .repair,
            ));
            if runners.len() == 1 {
                break;
            }
        }
        if progress > 0 && site.is_at_margin(pace) {
            for runner in runners.iter_mut().filter(|runner| !runner.has_surfaced) {
                runner.has_surfaced = site::assume(chart, &runner.state, Kind::END).is_some();
            }
        }
        for runner in &mut runners {
            runner.run_past(chart, pace);
        }
        chart.recycle(
            runners
                .extract_if(.., |runner| runner.state.is_empty())
                .map(Runner::end),
        );
        if pace.kind == Kind::END && !runners.is_empty() {
            return Some(runners[0].candidate.repair);
        } else if site.budget.effort(chart, progress) == Effort::Spent {
            break;
        }
        if runners.len() <= MAX_COMPARED || progress == MIN_PROGRESS {
            drop_equals(chart, &mut runners);
        }
    }
    best.map(|(_, repair)| repair)
}

/// Keeps only the first of runners that will get equally far.
fn drop_equals(chart: &mut Chart<'_>, runners: &mut Vec<Runner>) {
    let mut kept = 0;
    for index in 0..runners.len() {
        let (earlier, runner) = (&runners[..kept], &runners[index]);
        if !earlier
            .iter()
            .any(|earlier| chart.same_future(&earlier.state, &runner.state))
        {
            runners.swap(kept, index);
            kept += 1;
        }
    }
    chart.recycle(runners.drain(kept..).map(Runner::end));
}
