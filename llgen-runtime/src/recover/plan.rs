//! Goes through the tokens, and at each error decides what to assume.

use alloc::collections::VecDeque;
use alloc::vec::Vec;
use core::ops::Range;

use super::repair::{self, Edit, Repair, Site};
use super::skip;
use crate::engine::threads::{Recogniser, State};
use crate::engine::{Cause, Failure, Job};
use crate::raw::{Kind, RawToken};
use crate::tables::{Pc, Tables};

/// How many tokens before an error a repair may be made.
const MAX_BACK: usize = 24;

/// Thorough recovery may take this much work, and this much more for each token passed. Beyond
/// that it only skips, so the whole stays linear however many errors there are.
const BASE_WORK: u64 = 2_000_000;
const WORK_PER_TOKEN: u64 = 400;

/// One item of the edited input.
#[derive(Clone, Copy)]
pub enum Piece {
    /// A token of the input, with the kind that it is read as.
    Kept(RawToken),
    Skipped(RawToken),
    /// A token that is assumed, or a gap.
    Assumed(Kind),
}

impl Piece {
    /// What the table engine is given for it.
    pub fn seen(&self) -> Option<RawToken> {
        match *self {
            Self::Kept(token) => Some(token),
            Self::Skipped(_) => None,
            Self::Assumed(kind) => Some(RawToken::empty(kind, 0)),
        }
    }
}

/// An error, and what was done about it.
pub struct Fault {
    pub failure: Failure,
    pub remedy: Remedy,
    /// The pieces that the remedy added.
    pub pieces: Range<usize>,
}

pub enum Remedy {
    Repair(Repair),
    /// These tokens were skipped, and what they should have been was done without.
    Skip(Range<usize>),
}

/// A sentence, the way through its forks, and how it differs from the input.
#[derive(Default)]
pub struct Plan {
    pub pieces: Vec<Piece>,
    pub choices: Vec<Pc>,
    pub faults: Vec<Fault>,
}

struct Planner<'a> {
    recogniser: Recogniser,
    tokens: &'a [RawToken],
    /// The index of the next token.
    next: usize,
    state: State,
    /// The states before the latest tokens, back to the last edit at most.
    earlier: VecDeque<State>,
    plan: Plan,
}

/// `tokens` ends with the end of input.
pub fn plan(tables: &'static Tables, job: Job, tokens: &[RawToken]) -> Plan {
    let (recogniser, state) = Recogniser::start(tables, job);
    let mut planner = Planner {
        recogniser,
        tokens,
        next: 0,
        state,
        earlier: VecDeque::new(),
        plan: Plan::default(),
    };
    while let Some(&token) = tokens.get(planner.next) {
        match planner.take(token.kind) {
            Some(kind) => {
                planner
                    .plan
                    .pieces
                    .push(Piece::Kept(RawToken { kind, ..token }));
                planner.next += 1;
            }
            None => planner.mend(token),
        }
    }
    planner.plan.choices = planner.recogniser.choices(planner.state[0]);
    planner.plan
}

impl Planner<'_> {
    fn take(&mut self, kind: Kind) -> Option<Kind> {
        let is_full = self.earlier.len() > MAX_BACK;
        let spare = if is_full {
            self.earlier.pop_front()
        } else {
            None
        };
        let mut next = spare.unwrap_or_default();
        let kind = self.recogniser.step(&self.state, kind, &mut next)?;
        self.earlier
            .push_back(core::mem::replace(&mut self.state, next));
        Some(kind)
    }

    fn mend(&mut self, token: RawToken) {
        let failure = self.recogniser.failure(&self.state, token);
        let budget = BASE_WORK + WORK_PER_TOKEN * self.next as u64;
        let has_budget = self.recogniser.work < budget;
        let is_limit = !matches!(failure.cause, Cause::Unexpected(_));
        let site = Site {
            tokens: self.tokens,
            error: self.next,
            states: self.earlier.iter().chain([&self.state]).rev().collect(),
        };
        let repair = (has_budget && !is_limit)
            .then(|| repair::find(&mut self.recogniser, &site))
            .flatten();
        let (remedy, first_piece) = match repair {
            Some(repair) => (Remedy::Repair(repair), self.apply(repair)),
            None => {
                let resume = match is_limit {
                    true => skip::Resume::at_end(self.tokens),
                    false => skip::find(&mut self.recogniser, &site, has_budget),
                };
                let skipped = self.next..resume.token;
                (Remedy::Skip(skipped), self.skip(resume))
            }
        };
        self.earlier.clear();
        self.plan.faults.push(Fault {
            failure,
            remedy,
            pieces: first_piece..self.plan.pieces.len(),
        });
    }

    /// Gives the index of the first piece that it adds.
    fn apply(&mut self, Repair { at, edit }: Repair) -> usize {
        let back = self.next - at;
        if let Some(state) = self.earlier.remove(self.earlier.len() - back) {
            self.state = state;
        }
        let first_piece = self.plan.pieces.len() - back;
        self.plan.pieces.truncate(first_piece);
        self.next = at;
        if let Edit::Delete | Edit::Replace(_) = edit {
            self.plan.pieces.push(Piece::Skipped(self.tokens[at]));
            self.next += 1;
        }
        if let Edit::Insert(kind) | Edit::Replace(kind) = edit {
            self.assume(kind);
        }
        first_piece
    }

    /// Gives the index of the first piece that it adds.
    fn skip(&mut self, resume: skip::Resume) -> usize {
        let first_piece = self.plan.pieces.len();
        let skipped = self.tokens[self.next..resume.token].iter();
        self.plan
            .pieces
            .extend(skipped.copied().map(Piece::Skipped));
        self.next = resume.token;
        match resume.gaps {
            Some(gaps) => (0..gaps).for_each(|_| self.assume(Kind::GAP)),
            None => {
                self.recogniser.lift_depth_limit();
                while self
                    .recogniser
                    .step(&self.state, Kind::END, &mut State::new())
                    .is_none()
                {
                    self.assume(Kind::GAP);
                }
            }
        }
        first_piece
    }

    fn assume(&mut self, kind: Kind) {
        let taken = self.take(kind);
        self.plan.pieces.extend(taken.map(Piece::Assumed));
    }
}
