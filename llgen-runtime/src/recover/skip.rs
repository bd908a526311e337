//! Where to go on when no small repair helps: at the first token that an open rule can use.

use alloc::vec::Vec;

use super::repair::Site;
use crate::engine::threads::{Recogniser, State};
use crate::raw::{Kind, RawToken};

/// How hard to look.
struct Effort {
    /// How many pending symbols may be given up.
    gaps: usize,
    /// How many tokens have to parse from there.
    proof: usize,
}

const THOROUGH: Effort = Effort { gaps: 32, proof: 4 };
const HASTY: Effort = Effort { gaps: 2, proof: 1 };

#[derive(Clone, Copy)]
pub struct Resume {
    /// The index of the token to go on with.
    pub token: usize,
    /// How many pending symbols to do without first; `None` for all of them.
    pub gaps: Option<usize>,
}

impl Resume {
    pub fn at_end(tokens: &[RawToken]) -> Self {
        Self {
            token: tokens.len() - 1,
            gaps: None,
        }
    }
}

pub fn find(recogniser: &mut Recogniser, site: &Site<'_>, is_thorough: bool) -> Resume {
    let effort = if is_thorough { THOROUGH } else { HASTY };
    let checkpoint = recogniser.checkpoint();
    let mut rungs = alloc::vec![site.states[0].clone()];
    while rungs.len() <= effort.gaps {
        let mut next = State::new();
        match recogniser.step(&rungs[rungs.len() - 1], Kind::GAP, &mut next) {
            Some(_) => rungs.push(next),
            None => break,
        }
    }

    // Kinds that no rung takes, so that a long run of them costs little.
    let mut useless = Vec::new();
    let resume = (site.error..site.tokens.len() - 1).find_map(|token| {
        let ahead = &site.tokens[token..site.tokens.len().min(token + effort.proof)];
        let Err(place) = useless.binary_search(&ahead[0].kind) else {
            return None;
        };
        let mut best = 0;
        let gaps = rungs.iter().position(|rung| {
            let taken = count_taken(recogniser, rung, ahead);
            best = best.max(taken);
            taken == ahead.len() || taken > 0 && ahead[taken].kind == Kind::UNKNOWN
        });
        if best == 0 {
            useless.insert(place, ahead[0].kind);
        }
        gaps.is_some().then_some(Resume { token, gaps })
    });
    recogniser.roll_back(checkpoint);
    resume.unwrap_or(Resume::at_end(site.tokens))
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
