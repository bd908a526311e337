//! Chooses the small edit that best lets the parse go on.
//!
//! The candidates race over the tokens that follow, side by side. The winner is the one that gets
//! furthest, less its cost: a far-fetched edit does not win by putting off the next error a little.
//!
//! A later mistake can stop several at once, before it shows which has left a block open. Then
//! indentation decides: an unindented line is expected to stand outside every block.

use alloc::vec::Vec;

use super::edits::{self, Candidate, MIN_PROGRESS, Repair};
use super::site::{Effort, Site};
use crate::engine::threads::{Recogniser, State};
use crate::raw::Kind;

/// Edits that both get this far are taken to be equally good.
const HORIZON: usize = 20_000;
const LOCAL_HORIZON: usize = 8;
/// Runners are compared in pairs at every token only once there are this few.
const MAX_COMPARED: usize = 48;

pub fn find(recogniser: &mut Recogniser, site: &Site<'_>, effort: Effort) -> Option<Repair> {
    let (reach, horizon) = match effort {
        Effort::Thorough => (site.states.len(), HORIZON),
        Effort::Local => (1, LOCAL_HORIZON),
        Effort::Hasty | Effort::Spent => return None,
    };
    let checkpoint = recogniser.checkpoint();
    let runners = edits::candidates(recogniser, site, reach);
    let winner = race(recogniser, site, runners, horizon);
    recogniser.roll_back(checkpoint);
    winner
}

/// `runners` are cheapest first, so the first one still running is the best of them.
fn race(
    recogniser: &mut Recogniser,
    site: &Site<'_>,
    mut runners: Vec<Candidate>,
    horizon: usize,
) -> Option<Repair> {
    let is_unknown = |index: usize| site.tokens[index].kind == Kind::UNKNOWN;
    let mut best: Option<(isize, Repair)> = None;
    let mut spare = State::new();
    for (progress, index) in (site.error..site.tokens.len()).take(horizon).enumerate() {
        let Some(leader) = runners.first() else { break };
        // Unknown text could have been meant as anything, so then costs only break ties.
        let handicap = if is_unknown(site.error) {
            0
        } else {
            leader.cost
        };
        let score = progress as isize - handicap as isize;
        // Unknown text is an error of its own, so it is no mark against a repair to stop there.
        let is_enough = progress >= leader.least_progress()
            || progress > 0 && (is_unknown(site.error) || is_unknown(index));
        if is_enough && best.is_none_or(|(best, _)| score > best) {
            let is_sound = |c: &&Candidate| c.has_surfaced && progress >= c.least_progress();
            let favourite = runners.iter().find(is_sound).unwrap_or(leader);
            best = Some((score, favourite.repair));
            if runners.len() == 1 {
                break;
            }
        }
        if progress > 0 && site.is_at_margin(index) {
            for runner in runners.iter_mut().filter(|runner| !runner.has_surfaced) {
                let end = recogniser.step(&runner.state, Kind::END, &mut spare);
                runner.has_surfaced = end.is_some();
            }
        }
        runners.retain_mut(|runner| run_to(recogniser, site, runner, index, &mut spare));
        if site.tokens[index].kind == Kind::END && !runners.is_empty() {
            return Some(runners[0].repair);
        } else if Effort::affordable(recogniser, index) == Effort::Spent {
            break;
        }
        if runners.len() <= MAX_COMPARED || progress == MIN_PROGRESS {
            drop_equals(recogniser, &mut runners);
        }
    }
    best.map(|(_, repair)| repair)
}

/// Whether `runner` takes every token up to the one with the index `last`, and that too.
fn run_to(
    recogniser: &mut Recogniser,
    site: &Site<'_>,
    runner: &mut Candidate,
    last: usize,
    spare: &mut State,
) -> bool {
    site.tokens[runner.next..=last].iter().all(|token| {
        let is_taken = recogniser.step(&runner.state, token.kind, spare).is_some();
        core::mem::swap(&mut runner.state, spare);
        runner.next += 1;
        is_taken
    })
}

/// Keeps only the first of runners that will get equally far.
fn drop_equals(recogniser: &mut Recogniser, runners: &mut Vec<Candidate>) {
    for runner in core::mem::take(runners) {
        let is_equal = |kept: &Candidate| recogniser.same_future(&kept.state, &runner.state);
        if !runners.iter().any(is_equal) {
            runners.push(runner);
        }
    }
}
