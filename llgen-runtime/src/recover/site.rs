//! An error as the ways to recover see it, and how much work they may spend on it.

use alloc::vec::Vec;

use super::gaps::{Gaps, assume_at};
use super::patch::Skipped;
use super::sponge::Probes;
use crate::engine::chart::{Chart, State, Thread, front};
use crate::explain::{margin, spelling};
use crate::lexer::{Unknown, explain_unknown};
use crate::raw::{Kind, RawToken};
use crate::source::{Cursor, Input};

/// How many tokens before an error a repair may begin.
pub const WINDOW: usize = 64;

/// The steps that recovery may take on any input, however short.
const BASE_WORK: u64 = 4_000_000;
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
    /// How many tokens come before it.
    pub tokens: u64,
    /// How many errors of the plan come before it, and what it gives back to undo their repairs.
    pub faults: usize,
    pub spent: isize,
    /// If a repair was made here, the end of what that skipped.
    pub skipped_to: Option<usize>,
    /// Whether it begins the first line inside a sponge that is still open, and is not indented for
    /// that. The line before it is then probably unfinished.
    pub is_adrift: bool,
}

impl Point {
    /// The point at the front of `state`, with nothing before it.
    pub fn new(chart: &mut Chart<'_>, state: &[Thread]) -> Self {
        let first = front(state);
        let (token, after) = chart.lex(first);
        let mut threads = chart.spare_state();
        threads.extend(state.iter().filter(|thread| thread.cursor == first.cursor));
        Self {
            threads,
            token,
            after,
            tokens: 0,
            faults: 0,
            spent: 0,
            skipped_to: None,
            is_adrift: false,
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
    /// How many of those come after the latest repair.
    pub unedited: usize,
    /// Where the tokens are cut short, if they are.
    pub cut: Option<usize>,
    /// The kind that the unknown text at the error begins as, such as an unclosed string, if that
    /// kind would fit.
    pub meant: Option<Kind>,
    /// For each point, the tokens from there on as they come when they are skipped.
    pub stretches: Vec<Vec<Skipped>>,
    /// The grammar's opening brackets and separators, with which a line may end.
    pub line_enders: Vec<Kind>,
    pub gaps: Gaps,
    pub budget: Budget,
    /// What tells a sponge, unless the error itself lies in one.
    probes: Option<&'a Probes>,
    /// Whether the built-in lexer finds the tokens, and so can go on from any offset.
    is_lexed: bool,
}

impl<'a> Site<'a> {
    pub fn new(
        chart: &mut Chart<'_>,
        input: Input<'a>,
        probes: &'a Probes,
        points: Vec<&'a Point>,
        cut: Option<usize>,
        budget: Budget,
    ) -> Self {
        let (tables, text, found) = (input.tables, input.text, points[0].token);
        let mut meant = None;
        if found.kind == Kind::UNKNOWN
            && let Unknown::Unclosed(kind) | Unknown::Malformed(kind, _) =
                explain_unknown(&tables.lexer, text, found)
            && chart.expected(&points[0].threads).takes(tables, kind)
        {
            meant = Some(kind);
        }
        let ends_line = |text| spelling::is_opener(text) || spelling::is_separator(text);
        let ends_line = |&kind: &Kind| tables.literal(kind).is_some_and(ends_line);
        let unedited = points.iter().take_while(|it| it.skipped_to.is_none());
        Self {
            text,
            unedited: unedited.count(),
            probes: (!probes.is_sponge(&chart.parse(&points[0].threads[0]))).then_some(probes),
            points,
            cut,
            meant,
            stretches: Vec::new(),
            line_enders: tables.kinds().filter(ends_line).collect(),
            gaps: Gaps::default(),
            budget,
            is_lexed: input.supplied.is_none(),
        }
    }

    /// Whether a repair has led to a sponge at `state`, where the parse was in none.
    pub fn is_in_new_sponge(&self, chart: &Chart<'_>, state: &[Thread]) -> bool {
        let is_sponge = |probes: &Probes| state.iter().all(|it| probes.is_sponge(&chart.parse(it)));
        self.probes.is_some_and(is_sponge)
    }

    /// Where the first line of `token` ends, if it has more than one and could be ended there.
    pub fn first_line_end(&self, token: RawToken) -> Option<usize> {
        let text = self.text.as_bytes()[token.span()].trim_ascii_end();
        let end = text.iter().position(|&byte| margin::is_line_end(byte))?;
        (self.is_lexed && end > 0).then_some(token.start + end)
    }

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
