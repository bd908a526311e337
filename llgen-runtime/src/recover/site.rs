//! An error as the ways to recover see it, and how much work they may spend on it.

use alloc::vec::Vec;

use crate::engine::chart::{Chart, Reading, State, Thread, front};
use crate::raw::{Kind, RawToken};
use crate::source::Cursor;

/// How many tokens before an error a repair may be made.
pub const MAX_BACK: usize = 24;

/// The steps that recovery may take on any input, however short.
const BASE_WORK: u64 = 2_000_000;
/// Recovery stays thorough within this many more steps for each token passed.
const THOROUGH_WORK_PER_TOKEN: u64 = 20;
/// Each lesser [`Effort`] is allowed a multiple of the base, and of this for each token passed.
const WORK_PER_TOKEN: u64 = 300;

/// The readings before one token.
pub struct Point {
    /// They all have one cursor.
    pub threads: State,
    pub token: RawToken,
    /// The cursor after that token.
    pub after: Cursor,
}

impl Point {
    /// The point at the front of `state`.
    pub fn new(chart: &mut Chart<'_>, state: &[Thread]) -> Self {
        let first = front(state);
        let (token, after) = chart.lex(first);
        let mut threads = chart.spare_state();
        threads.extend(state.iter().filter(|thread| thread.cursor == first.cursor));
        Self {
            threads,
            token,
            after,
        }
    }

    pub fn cursor(&self) -> Cursor {
        self.threads[0].cursor
    }
}

/// An error and what led up to it.
pub struct Site<'a> {
    pub text: &'a str,
    /// The point at the token that cannot be taken, the one before it, and so on.
    pub points: Vec<&'a Point>,
    /// Where the tokens are cut short, if they are.
    pub cut: Option<usize>,
    /// Whether unknown text, such as an unclosed string, may have swallowed what is missing.
    pub follows_unknown: bool,
    pub budget: Budget,
}

impl Site<'_> {
    /// The token that cannot be taken.
    pub fn found(&self) -> RawToken {
        self.points[0].token
    }

    /// Whether no token comes after `token`.
    pub fn is_last(&self, token: RawToken) -> bool {
        token.kind == Kind::END || is_at_cut(self.cut, token)
    }

    /// Whether `token` begins a line that is not indented.
    pub fn is_at_margin(&self, token: RawToken) -> bool {
        self.text.as_bytes()[..token.start].ends_with(b"\n")
    }
}

/// Whether `token` stands for all that comes after `cut`.
pub fn is_at_cut(cut: Option<usize>, token: RawToken) -> bool {
    token.kind == Kind::UNKNOWN && cut == Some(token.start)
}

/// The state after a token of `kind`, or a gap, that is not in the text. `threads` have one cursor,
/// and so has the result.
pub fn assume(chart: &mut Chart<'_>, threads: &[Thread], kind: Kind) -> Option<State> {
    assume_at(chart, threads, threads[0].cursor, kind)
}

/// As [`assume`], with `threads` moved to `cursor`.
pub fn assume_at(
    chart: &mut Chart<'_>,
    threads: &[Thread],
    cursor: Cursor,
    kind: Kind,
) -> Option<State> {
    let cursor = match kind {
        Kind::GAP | Kind::END => cursor,
        _ => chart.source.assume(cursor, kind),
    };
    let mut state = chart.spare_state();
    chart.advance(
        threads,
        RawToken::empty(kind, 0),
        &cursor,
        Reading::Settled,
        &mut state,
    );
    match *state {
        [] => {
            chart.recycle([state]);
            return None;
        }
        [_] => {}
        [Thread { cursor, .. }, ..] => state.retain(|thread| thread.cursor == cursor),
    }
    Some(state)
}

/// `threads`, moved to `cursor`.
pub fn moved(chart: &mut Chart<'_>, threads: &[Thread], cursor: Cursor) -> State {
    let mut state = chart.spare_state();
    state.extend_from_slice(threads);
    state.iter_mut().for_each(|thread| thread.move_to(cursor));
    state
}

/// Work is held in proportion to the tokens passed, so the whole is linear on any input.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Effort {
    /// Try repairs, then skip with care.
    Thorough,
    /// The same, but repair only at the error, and judge by the next few tokens.
    Local,
    /// Only skip.
    Hasty,
    /// Skip all the rest. It takes many errors inside very deep nesting to come to this.
    Spent,
}

/// How things stood when the work on one error began.
#[derive(Clone, Copy)]
pub struct Budget {
    /// The steps spent on earlier errors.
    pub spent: u64,
    /// The chart's count of steps.
    pub steps: u64,
    /// The tokens before the error.
    pub tokens: u64,
}

impl Budget {
    /// What the work done so far leaves room for, `ahead` tokens after the error.
    pub fn effort(self, chart: &Chart<'_>, ahead: usize) -> Effort {
        let work = self.spent + chart.steps - self.steps;
        let tokens = self.tokens + ahead as u64;
        if work < BASE_WORK + THOROUGH_WORK_PER_TOKEN * tokens {
            return Effort::Thorough;
        }
        match work / (BASE_WORK + WORK_PER_TOKEN * tokens) {
            0..4 => Effort::Local,
            4..8 => Effort::Hasty,
            _ => Effort::Spent,
        }
    }
}
