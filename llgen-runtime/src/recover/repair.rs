//! Chooses the edit that best lets the parse go on.
//!
//! The candidates race over the tokens that follow, side by side. The winner is the one that gets
//! furthest, less its cost: a far-fetched edit does not win by putting off the next error a little.
//! Nor does one win by skipping that error, unless it costs hardly more than the edit that meets it.
//!
//! A later mistake can stop several at once, before it shows which has left a block open. Then
//! indentation decides: an unindented line is expected to stand outside every block.

use alloc::vec::Vec;

use super::edits::{self, COMPOUND, Candidate, MIN_PROGRESS, Repair, Skip};
use super::lines;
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
/// More are compared once in this many tokens.
const COMPARISON_STRIDE: usize = 32;
/// What it is worth to spare one error.
const ERROR: isize = 8;
/// No error counts for less than a repair of this cost, however likely its own is.
const LEAST_STOP: isize = 4;
/// Of the runners that get [`GUESS_HORIZON`] tokens far, this many go on.
const MAX_FINALISTS: usize = 12;
/// An edit that costs less than this supposes one mistake.
const CHEAP: isize = COMPOUND + 1;
/// Recovery bets on no edit that costs this much.
const PLAUSIBLE: isize = 2 * CHEAP;

struct Runner {
    candidate: Candidate,
    state: State,
    /// The end of the stretch that it skips, if any.
    resumes_at: usize,
    /// How many tokens it has parsed since the error.
    progress: usize,
    /// Whether its edit has opened a sponge that it has not left yet.
    is_in_sponge: bool,
    /// Whether it has had nothing left to close at some unindented line.
    has_surfaced: bool,
}

impl Runner {
    fn new(chart: &mut Chart<'_>, site: &mut Site<'_>, candidate: Candidate) -> Option<Self> {
        let Repair { back, edit } = candidate.repair;
        let mut runner = Self {
            candidate,
            state: edits::apply(chart, site, candidate.repair, &mut |_| {})?,
            resumes_at: match edit.skip {
                Skip::Stretch(count) => site.stretches[back][count - 1].token.end,
                Skip::Nothing | Skip::Token => 0,
            },
            // A token that is edited has been dealt with.
            progress: usize::from(back == 0 && edit.skip == Skip::Token),
            is_in_sponge: false,
            has_surfaced: false,
        };
        if runner.catch_up(chart, site)
            && (!runner.skips(site.found()) || runner.can_step(chart))
            && !runner.swallows_lines(chart, site)
        {
            return Some(runner);
        }
        chart.recycle([runner.state]);
        None
    }

    /// Runs up to the error, if it gets there in some other way than the parse has.
    fn catch_up(&mut self, chart: &mut Chart<'_>, site: &Site<'_>) -> bool {
        let found = site.found();
        let is_early = |token: RawToken| token.start < found.start && token.kind != Kind::END;
        let (mut next, mut ahead) = (chart.spare_state(), &site.points[..]);
        let is_new = loop {
            let at = front(&self.state).cursor.at;
            ahead = &ahead[..ahead.partition_point(|point| point.cursor().at >= at)];
            let mut here = ahead.iter().rev().take_while(|it| it.cursor().at == at);
            if here.any(|it| chart.same_future(&it.threads, &self.state)) {
                break false;
            } else if chart.step_if(&self.state, is_early, &mut next).is_err() {
                break true;
            } else if next.is_empty() {
                break false;
            }
            core::mem::swap(&mut self.state, &mut next);
        };
        chart.recycle([next]);
        is_new
    }

    fn skips(&self, token: RawToken) -> bool {
        token.start < self.resumes_at
    }

    /// Whether a token that it assumes makes the error the beginning of a token of several lines,
    /// as the head of a template does for a `}`. Such a token soaks up sound text.
    fn swallows_lines(&self, chart: &mut Chart<'_>, site: &Site<'_>) -> bool {
        let (found, next) = (site.found(), self.next_token(chart));
        self.candidate
            .repair
            .edit
            .first
            .is_some_and(|kind| kind != Kind::GAP)
            && next.start == found.start
            && next.end > found.end
            && site.first_line_end(next).is_some()
    }

    fn can_step(&self, chart: &mut Chart<'_>) -> bool {
        let mut next = chart.spare_state();
        chart.step(&self.state, &mut next);
        let can_step = !next.is_empty();
        chart.recycle([next]);
        can_step
    }

    /// Whether it has come far enough to be better than skipping, if it stops at `pace`.
    fn is_proven(&self, site: &Site<'_>, pace: RawToken) -> bool {
        // Unknown text is an error of its own, so it is no mark against a repair to stop there.
        let is_excused = pace.kind == Kind::UNKNOWN || self.mends_unknown(site);
        !self.is_in_sponge
            && (self.progress >= self.candidate.least_progress || self.progress > 0 && is_excused)
    }

    /// Notes whether it is in a sponge that its edit has opened, which counts as one more error.
    fn note_sponge(&mut self, chart: &Chart<'_>, site: &Site<'_>) {
        if self.is_in_sponge || self.progress <= MIN_PROGRESS {
            let is_in_sponge = site.is_in_new_sponge(chart, &self.state);
            self.candidate.cost += ERROR * isize::from(is_in_sponge && !self.is_in_sponge);
            self.is_in_sponge = is_in_sponge;
            // To soak up earlier errors is not to mend them.
            if is_in_sponge && self.candidate.repair.back >= site.unedited {
                self.state.clear();
            }
        }
    }

    fn mends_unknown(&self, site: &Site<'_>) -> bool {
        site.found().kind == Kind::UNKNOWN && self.candidate.repair.edit.skip == Skip::Token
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
            self.progress += usize::from(!self.state.is_empty());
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

/// The cheapest edit that gets well past the error, of those that skip one token at most. If it gets
/// to the horizon, none is better.
pub fn guess(chart: &mut Chart<'_>, site: &mut Site<'_>) -> Option<Candidate> {
    let (reach, mut tried) = (site.points.len(), isize::MIN);
    // Most mistakes are mended by one of the few cheap edits of one token, but not these.
    let is_unusual = site.found().kind == Kind::UNKNOWN
        || site.points.iter().any(|point| point.is_adrift)
        || lines::lacks_block(chart, site.points[0]);
    if !is_unusual {
        let mut candidates = Vec::new();
        edits::add_candidates(chart, site, reach, CHEAP, &mut candidates);
        if let Some(found) = guess_among(chart, site, candidates) {
            return Some(found);
        }
        tried = CHEAP;
    }
    let mut candidates = Vec::new();
    edits::add_candidates(chart, site, reach, PLAUSIBLE, &mut candidates);
    lines::add_candidates(chart, site, reach, lines::DROP, &mut candidates);
    candidates.retain(|candidate| (tried..PLAUSIBLE).contains(&candidate.cost));
    guess_among(chart, site, candidates)
}

fn guess_among(
    chart: &mut Chart<'_>,
    site: &mut Site<'_>,
    mut candidates: Vec<Candidate>,
) -> Option<Candidate> {
    candidates.sort_by_key(|candidate| candidate.cost);
    let checkpoint = chart.checkpoint();
    candidates.into_iter().find(|&candidate| {
        if site.budget.effort(chart, 0) != Effort::Thorough {
            return false;
        }
        let lasts = Runner::new(chart, site, candidate).is_some_and(|mut runner| {
            let lasts = (0..GUESS_HORIZON).all(|_| {
                runner.has_accepted() || {
                    let pace = runner.next_token(chart);
                    runner.run_past(chart, pace) && {
                        runner.note_sponge(chart, site);
                        !runner.is_in_sponge
                    }
                }
            });
            chart.recycle([runner.state]);
            lasts
        });
        chart.roll_back(checkpoint);
        lasts
    })
}

/// The best of all edits that `effort` affords.
pub fn weigh(chart: &mut Chart<'_>, site: &mut Site<'_>, effort: Effort) -> Option<Candidate> {
    let (reach, horizon, limit) = match effort {
        Effort::Thorough => (site.points.len(), HORIZON, isize::MAX),
        Effort::Local => (1, LOCAL_HORIZON, PLAUSIBLE),
        Effort::Hasty | Effort::Spent => return None,
    };
    let checkpoint = chart.checkpoint();
    let mut candidates = Vec::new();
    edits::add_candidates(chart, site, reach, limit, &mut candidates);
    lines::add_candidates(chart, site, reach, limit, &mut candidates);
    candidates.sort_by_key(|candidate| candidate.cost);
    let mut runners = Vec::new();
    for candidate in candidates {
        if site.budget.effort(chart, 0) != effort && !runners.is_empty() {
            break;
        }
        runners.extend(Runner::new(chart, site, candidate));
    }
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
) -> Option<Candidate> {
    let mut best: Option<(isize, Candidate)> = None;
    for progress in 0..horizon {
        let Some(last) = runners.iter().min_by_key(|it| front(&it.state).cursor.at) else {
            break;
        };
        let pace = match progress {
            0 => site.found(),
            _ => last.next_token(chart),
        };
        if let Some(leader) = runners.iter().find(|it| it.is_proven(site, pace)) {
            // Unknown text could have been meant as anything, so then costs only break ties.
            let handicap = match leader.mends_unknown(site) {
                true => 0,
                false => leader.candidate.cost,
            };
            let score = progress as isize - handicap;
            if best.is_none_or(|(best, _)| score > best) {
                let is_sound = |runner: &&Runner| {
                    runner.has_surfaced
                        && runner.progress >= runner.candidate.least_progress
                        && runner.candidate.cost <= leader.candidate.cost + ERROR
                };
                let winner = runners.iter().find(is_sound).unwrap_or(leader);
                best = Some((score, winner.candidate));
                if runners.len() == 1 {
                    break;
                }
            }
        }
        let is_at_margin = progress > 0 && site.is_at_margin(pace);
        // The cost of the cheapest runner that this token is the next error of.
        let mut stopped = isize::MAX;
        // Whether that error is so sure that no sponge may soak it up.
        let mut drains = false;
        for runner in runners.iter_mut().filter(|runner| !runner.skips(pace)) {
            if is_at_margin && !runner.has_surfaced {
                runner.has_surfaced = site::assume(chart, &runner.state, Kind::END).is_some();
            }
            if runner.run_past(chart, pace) {
                runner.note_sponge(chart, site);
            } else if runner.is_proven(site, pace) {
                stopped = stopped.min(runner.candidate.cost.max(LEAST_STOP) + ERROR);
                drains |= runner.progress >= 2 * MIN_PROGRESS;
            }
        }
        if runners.iter().any(|runner| runner.is_in_sponge) {
            runners.sort_by_key(|runner| runner.candidate.cost);
        }
        // Those in a sponge do not crowd out the others.
        let mut finalists = [0; 2];
        let is_out = |runner: &mut Runner| {
            let is_finalist = runner.progress > GUESS_HORIZON;
            let rank = &mut finalists[usize::from(runner.is_in_sponge)];
            *rank += usize::from(is_finalist);
            let has_jumped = runner.skips(site.found()) && runner.progress <= MIN_PROGRESS;
            runner.state.is_empty()
                || drains && runner.is_in_sponge
                || has_jumped && runner.candidate.cost > stopped
                || is_finalist && *rank > MAX_FINALISTS
        };
        chart.recycle(runners.extract_if(.., is_out).map(Runner::end));
        if pace.kind == Kind::END && !runners.is_empty() {
            return Some(runners[0].candidate);
        } else if site.budget.effort(chart, progress) == Effort::Spent {
            break;
        }
        if runners.len() <= MAX_COMPARED || progress % COMPARISON_STRIDE == MIN_PROGRESS {
            drop_equals(chart, &mut runners);
        }
    }
    best.map(|(_, candidate)| candidate)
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
