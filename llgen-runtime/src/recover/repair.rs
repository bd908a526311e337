//! Looks for one edit of one token that lets the parse go on.
//!
//! Every edit at or shortly before the error runs over the tokens that follow, side by side. The
//! one that gets furthest wins, and of those the likeliest.

use alloc::vec::Vec;

use super::brackets;
use crate::engine::threads::{Recogniser, State};
use crate::raw::{Kind, RawToken};
use crate::tables::Tables;

/// An edit has to get this many tokens past the error, or it is no better than skipping.
const MIN_PROGRESS: usize = 3;
/// Edits that both get this far are taken to be equally good.
const HORIZON: usize = 4000;
/// Runners are compared in pairs only once there are this few.
const MAX_COMPARED: usize = 48;

/// An error and what led up to it.
pub struct Site<'a> {
    /// All tokens, ending with the end of input.
    pub tokens: &'a [RawToken],
    /// The index of the token that cannot be taken.
    pub error: usize,
    /// The states before that token, before the one before it, and so on.
    pub states: Vec<&'a State>,
}

#[derive(Clone, Copy)]
pub struct Repair {
    /// The index of the token that is edited, or inserted before.
    pub at: usize,
    pub edit: Edit,
}

#[derive(Clone, Copy)]
pub enum Edit {
    Insert(Kind),
    Delete,
    Replace(Kind),
}

/// A repair, and its state before some token.
struct Runner {
    repair: Repair,
    state: State,
    next: usize,
}

pub fn find(recogniser: &mut Recogniser, site: &Site<'_>) -> Option<Repair> {
    let checkpoint = recogniser.checkpoint();
    let runners = runners(recogniser, site);
    let winner = race(recogniser, site, runners);
    recogniser.roll_back(checkpoint);
    winner
}

/// Every edit that the grammar allows, likeliest first.
fn runners(recogniser: &mut Recogniser, site: &Site<'_>) -> Vec<Runner> {
    let mut runners = Vec::new();
    let is_unknown = site.tokens[site.error].kind == Kind::UNKNOWN;
    let reach = if is_unknown { 1 } else { site.states.len() };
    for (back, &state) in site.states[..reach].iter().enumerate() {
        let at = site.error - back;
        let found = site.tokens[at].kind;
        let mut kinds = recogniser.expected(state, found).kinds;
        kinds.retain(|&kind| kind != Kind::END);
        kinds.sort_by_key(|&kind| rarity(recogniser.tables, kind));

        let is_doubled = at > 0 && site.tokens[at - 1].kind == found;
        let is_stray = is_unknown || is_doubled && recogniser.tables.literal(found).is_some();
        let inserts = kinds.iter().map(|&kind| Edit::Insert(kind));
        let replacements = kinds.iter().map(|&kind| Edit::Replace(kind));
        let edits = (is_stray.then_some(Edit::Delete).into_iter())
            .chain(inserts.filter(|_| !is_unknown))
            .chain((!is_stray).then_some(Edit::Delete))
            .chain(replacements);
        for edit in edits {
            let next = at + usize::from(!matches!(edit, Edit::Insert(_)));
            let mut after = state.clone();
            let is_possible = match edit {
                _ if next == site.tokens.len() => false,
                Edit::Delete => true,
                Edit::Insert(kind) | Edit::Replace(kind) => {
                    recogniser.step(state, kind, &mut after).is_some()
                }
            };
            let (repair, state) = (Repair { at, edit }, after);
            runners.extend(is_possible.then_some(Runner {
                repair,
                state,
                next,
            }));
        }
    }
    runners
}

/// People leave out closing brackets and separators more often than anything else.
fn rarity(tables: &Tables, kind: Kind) -> u8 {
    match tables.literal(kind) {
        Some(text) if brackets::opener_of(text).is_some() => 0,
        Some("," | ";") => 1,
        None => 2,
        Some(_) => 3,
    }
}

fn race(recogniser: &mut Recogniser, site: &Site<'_>, mut runners: Vec<Runner>) -> Option<Repair> {
    let is_unknown = |index: usize| site.tokens[index].kind == Kind::UNKNOWN;
    let mut spare = State::new();
    for index in site.error..site.tokens.len().min(site.error + HORIZON) {
        let leader = runners.first()?.repair;
        // Unknown text is an error of its own, so it is no mark against a repair to stop there.
        let is_enough = index >= site.error + MIN_PROGRESS
            || is_unknown(site.error)
            || index > site.error && is_unknown(index);
        if is_enough && runners.len() == 1 {
            break;
        }
        runners.retain_mut(|runner| {
            site.tokens[runner.next..=index].iter().all(|token| {
                let is_taken = recogniser
                    .step(&runner.state, token.kind, &mut spare)
                    .is_some();
                core::mem::swap(&mut runner.state, &mut spare);
                runner.next += 1;
                is_taken
            })
        });
        if runners.is_empty() {
            return is_enough.then_some(leader);
        }
        if runners.len() <= MAX_COMPARED || index == site.error + MIN_PROGRESS {
            drop_equals(recogniser, &mut runners);
        }
    }
    runners.first().map(|runner| runner.repair)
}

/// Keeps only the first of runners that will get equally far.
fn drop_equals(recogniser: &mut Recogniser, runners: &mut Vec<Runner>) {
    for runner in core::mem::take(runners) {
        let is_equal = |kept: &Runner| recogniser.same_future(&kept.state, &runner.state);
        if !runners.iter().any(is_equal) {
            runners.push(runner);
        }
    }
}
