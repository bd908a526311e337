//! Goes through the tokens, and at each error decides what to assume.

use alloc::collections::VecDeque;
use alloc::vec::Vec;
use core::ops::Range;

use super::edits::{Edit, Repair};
use super::site::{Effort, Site};
use super::{repair, skip};
use crate::engine::threads::{Recogniser, State};
use crate::engine::{Cause, Failure, Job};
use crate::raw::{Kind, RawToken};
use crate::stream::Input;
use crate::tables::Pc;

/// How many tokens before an error a repair may be made.
const MAX_BACK: usize = 24;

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
    /// How many pieces the plan had after the remedy.
    pub pieces_end: usize,
    /// Whether it is put down to the unknown text just before it, and so is not reported.
    pub is_echo: bool,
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
    source: &'a str,
    tokens: &'a [RawToken],
    /// The index of the next token.
    next: usize,
    state: State,
    /// The states before the latest tokens, back to the last edit at most.
    earlier: VecDeque<State>,
    plan: Plan,
}

/// `tokens` ends with the end of input.
pub fn plan(input: Input<'_>, job: Job, tokens: &[RawToken]) -> Plan {
    let (recogniser, state) = Recogniser::start(input.tables, job);
    let mut planner = Planner {
        recogniser,
        source: input.source,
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
        let site = Site {
            source: self.source,
            tokens: self.tokens,
            error: self.next,
            states: self.earlier.iter().chain([&self.state]).rev().collect(),
        };
        let effort = match failure.cause {
            Cause::Unexpected(_) => Effort::affordable(&self.recogniser, self.next),
            Cause::TooDeep(_) | Cause::TooManySteps(_) => Effort::Spent,
        };
        let follows_unknown = site.follows_unknown();
        let remedy = match repair::find(&mut self.recogniser, &site, effort) {
            Some(repair) => self.apply(repair),
            None => {
                let resume = skip::find(&mut self.recogniser, &site, effort);
                self.skip(resume)
            }
        };
        let is_slight = !matches!(&remedy, Remedy::Skip(skipped) if !skipped.is_empty());
        let is_echo = follows_unknown && is_slight && token.kind != Kind::UNKNOWN;
        self.earlier.clear();
        self.plan.faults.push(Fault {
            failure,
            remedy,
            pieces_end: self.plan.pieces.len(),
            is_echo,
        });
    }

    fn apply(&mut self, repair: Repair) -> Remedy {
        let Repair { at, edit } = repair;
        let back = self.next - at;
        if let Some(state) = self.earlier.remove(self.earlier.len() - back) {
            self.state = state;
        }
        self.plan.pieces.truncate(self.plan.pieces.len() - back);
        self.next = at;
        if let Edit::Delete | Edit::Replace(_) = edit {
            self.plan.pieces.push(Piece::Skipped(self.tokens[at]));
            self.next += 1;
        }
        match edit {
            Edit::Insert(kind) | Edit::Replace(kind) => self.assume(kind),
            Edit::Finish(gaps) => (0..gaps).for_each(|_| self.assume(Kind::GAP)),
            Edit::Delete => {}
        }
        Remedy::Repair(repair)
    }

    fn skip(&mut self, resume: skip::Resume) -> Remedy {
        let skipped = self.next..resume.token;
        let tokens = self.tokens[skipped.clone()].iter().copied();
        self.plan.pieces.extend(tokens.map(Piece::Skipped));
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
        Remedy::Skip(skipped)
    }

    fn assume(&mut self, kind: Kind) {
        let taken = self.take(kind);
        self.plan.pieces.extend(taken.map(Piece::Assumed));
    }
}
