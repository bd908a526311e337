//! Runs the DFA over a text, one character at a time, and tests its conditions on the way.
//!
//! Trailing context, such as `$` or `(?!x)`, is a *fork* in the DFA: a state that reads nothing and
//! goes one of two ways. A lookahead is tested by running another part of the same DFA.

use alloc::borrow::Cow;
use alloc::vec::Vec;

use super::lines::is_line_end;
use super::memo::{Memo, SHORT_REREAD, is_checkpoint};
use super::state::State;
use super::tables::{Condition, Forks, LexerTables, Mode, Reader};

/// The steps of the DFA from some offset, until it dies.
pub(super) struct Path<'a> {
    reader: Reader<'a>,
    at: usize,
    state: State,
    /// The latest state and class, and where they led. A long token is mostly a loop.
    latest: Option<((State, u16), State)>,
}

/// Where one character has led.
#[derive(Clone, Copy)]
pub(super) struct Step {
    /// The offset after the character.
    pub end: usize,
    /// The state that it led to, which may be a fork.
    pub entered: State,
    /// The state after any forks, which may be the dead one.
    pub settled: State,
}

impl<'a> Path<'a> {
    pub fn new(
        tables: &'a LexerTables,
        source: &'a str,
        at: usize,
        mode: Mode,
        verdicts: &'a mut Memo<bool>,
    ) -> Self {
        Self {
            reader: Reader::new(tables, source, verdicts, at),
            at,
            state: tables.start(mode, source, at),
            latest: None,
        }
    }

    /// The furthest offset that a lookahead has come to.
    pub fn reach_ahead(&self) -> usize {
        self.reader.reach
    }
}

impl Forks {
    /// The arguments are the fields of the same names.
    pub const fn new(by_state: Cow<'static, [u16]>, conditions: Cow<'static, [Condition]>) -> Self {
        Self {
            by_state,
            conditions,
            holds: |reader, condition, at| reader.holds(condition, at),
        }
    }
}

impl Reader<'_> {
    /// The live state that the character at `at` leads to, and the offset after it.
    fn read(&self, state: State, at: usize) -> Option<(State, usize)> {
        let (class, end) = self.tables.class_at(self.source, at)?;
        let next = self.tables.target(state, class);
        (next != State::DEAD).then_some((next, end))
    }

    /// Follows the forks from `state`, with the text as it is around `at`.
    #[inline]
    fn settle(&mut self, mut state: State, at: usize) -> State {
        let tables = self.tables;
        while let Some(forks) = &tables.forks
            && let Some(condition) = forks.condition(state)
        {
            state = tables.branch(state, (forks.holds)(self, condition, at));
        }
        state
    }

    fn holds(&mut self, condition: Condition, at: usize) -> bool {
        match condition {
            Condition::LineEnd => is_line_end(self.source.as_bytes(), at),
            Condition::InputEnd => at == self.source.len(),
            Condition::Lookahead(start) => self.matches_ahead(State(start), at),
            Condition::WordBoundary(start) => {
                let is_word = |at| self.read(State(start), at).is_some();
                let before = (0..at).rfind(|&at| self.source.is_char_boundary(at));
                before.is_some_and(is_word) != is_word(at)
            }
        }
    }

    /// Lookaheads do not nest, so this recurses no further than into the other conditions.
    fn matches_ahead(&mut self, mut state: State, from: usize) -> bool {
        let mut at = from;
        let mut fresh = Vec::new();
        let verdict = loop {
            if let Some(known) = self.verdicts.get(at, state) {
                break known;
            }
            if is_checkpoint(at) && at > from + SHORT_REREAD {
                fresh.push((at, state));
            }
            state = self.settle(state, at);
            if self.tables.accept(state).is_some() {
                break true;
            }
            match self.read(state, at) {
                Some(next) => (state, at) = next,
                None => break false,
            }
        };
        self.verdicts.insert(fresh, verdict, self.token_start);
        self.reach = self.reach.max(at);
        verdict
    }
}

impl Iterator for Path<'_> {
    type Item = Step;

    // A call would cost a grammar whose names need the tables 8% more instructions.
    #[inline(always)]
    fn next(&mut self) -> Option<Step> {
        let (tables, source) = (self.reader.tables, self.reader.source);
        let (class, end) = tables.class_at(source, self.at)?;
        let entered = match self.latest {
            Some((edge, target)) if edge == (self.state, class) => target,
            _ => Some(tables.target(self.state, class)).filter(|&next| next != State::DEAD)?,
        };
        self.latest = Some(((self.state, class), entered));
        (self.state, self.at) = (self.reader.settle(entered, end), end);
        Some(Step {
            end,
            entered,
            settled: self.state,
        })
    }
}
