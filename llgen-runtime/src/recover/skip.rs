//! Where to go on when no small repair helps: at the first token that an open rule can use.

use alloc::vec::Vec;

use super::site::{Effort, Site};
use crate::engine::threads::{Recogniser, State};
use crate::raw::{Kind, RawToken};

/// How many pending symbols may be given up, and how many tokens then have to parse.
const THOROUGH: (usize, usize) = (32, 4);
const HASTY: (usize, usize) = (2, 1);

#[derive(Clone, Copy)]
pub struct Resume {
    /// The index of the token to go on with.
    pub token: usize,
    /// How many pending symbols to do without first; `None` for all of them.
    pub gaps: Option<usize>,
}

impl Resume {
    fn at_end(tokens: &[RawToken]) -> Self {
        Self {
            token: tokens.len() - 1,
            gaps: None,
        }
    }
}

pub fn find(recogniser: &mut Recogniser, site: &Site<'_>, effort: Effort) -> Resume {
    let (gaps, proof) = match effort {
        Effort::Thorough | Effort::Local => THOROUGH,
        Effort::Hasty => HASTY,
        Effort::Spent => return Resume::at_end(site.tokens),
    };
    let checkpoint = recogniser.checkpoint();
    let rungs = rungs(recogniser, site.states[0], gaps);
    let resume = first_usable(recogniser, site, &rungs, proof);
    recogniser.roll_back(checkpoint);
    resume.unwrap_or(Resume::at_end(site.tokens))
}

/// `state`, and the states after each of up to `gaps` gaps.
fn rungs(recogniser: &mut Recogniser, state: &State, gaps: usize) -> Vec<State> {
    let after_gap = |state: &State| {
        let mut next = State::new();
        recogniser.step(state, Kind::GAP, &mut next).map(|_| next)
    };
    let rungs = core::iter::successors(Some(state.clone()), after_gap);
    rungs.take(gaps + 1).collect()
}

fn first_usable(
    recogniser: &mut Recogniser,
    site: &Site<'_>,
    rungs: &[State],
    proof: usize,
) -> Option<Resume> {
    // Kinds that no rung takes, so that a long run of them costs little.
    let mut useless = Vec::new();
    for token in site.error..site.tokens.len() - 1 {
        if Effort::affordable(recogniser, token) == Effort::Spent {
            break;
        }
        let ahead = &site.tokens[token..site.tokens.len().min(token + proof)];
        let Err(place) = useless.binary_search(&ahead[0].kind) else {
            continue;
        };
        let mut best = 0;
        let gaps = rungs.iter().position(|rung| {
            let taken = count_taken(recogniser, rung, ahead);
            best = best.max(taken);
            taken == ahead.len() || taken > 0 && ahead[taken].kind == Kind::UNKNOWN
        });
        if gaps.is_some() {
            return Some(Resume { token, gaps });
        } else if best == 0 {
            useless.insert(place, ahead[0].kind);
        }
    }
    None
}

fn count_taken(recogniser: &mut Recogniser, from: &State, tokens: &[RawToken]) -> usize {
    let checkpoint = recogniser.checkpoint();
    let (mut state, mut next) = (from.clone(), State::new());
    let taken = tokens.iter().take_while(|token| {
        let is_taken = recogniser.step(&state, token.kind, &mut next).is_some();
        core::mem::swap(&mut state, &mut next);
        is_taken
    });
    let count = taken.count();
    recogniser.roll_back(checkpoint);
    count
}
