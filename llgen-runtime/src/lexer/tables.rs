//! The lexer's automaton as data.

use alloc::borrow::Cow;
use core::ops::Range;

use super::contests::{Contests, Form};
use super::fence::Fence;
use super::lines::{BOM, follows_line_end};
use super::memo::LONG_TOKEN;
use super::memo::Memo;
pub use super::mode::Mode;
use super::state::State;
use crate::raw::{Kind, RawToken};

/// A DFA over classes of characters. State 0 is dead; every other can reach a token's end.
///
/// Kinds are bare numbers here to keep generated text short, with 0 for none.
#[derive(Clone, Debug)]
pub struct LexerTables {
    /// The class of each ASCII character.
    pub ascii_classes: Cow<'static, [u16]>,
    /// The first code point of each run of other characters that share a class, from 0x80 up.
    pub range_starts: Cow<'static, [u32]>,
    /// The class of each of those runs.
    pub range_classes: Cow<'static, [u16]>,
    /// For each mode, the first state: within a line, at a line's start, at the input's start.
    pub starts: Cow<'static, [[u16; 3]]>,
    /// Where each state's edges begin, and then where the last state's end.
    pub edge_starts: Cow<'static, [u32]>,
    /// First class, last class and target, ascending within a state.
    pub edges: Cow<'static, [[u16; 3]]>,
    /// For each state, the state whose edges serve for the classes that it does not list.
    pub templates: Cow<'static, [u16]>,
    /// The kind that each state accepts.
    pub accepts: Cow<'static, [u16]>,
    /// `None` if no token has trailing context.
    pub forks: Option<Forks>,
    /// For each state, the regex token that it can still lead to, if there is only one.
    pub sole_regexes: Cow<'static, [u16]>,
    /// Ordered by mode, then kind.
    pub actions: Cow<'static, [Action]>,
    /// How many modes the grammar has. The hidden ones do not count.
    pub modes: u16,
    /// The contextual tokens.
    pub contests: Contests,
}

/// What is left to do once the DFA has matched `kind` in `mode`.
#[derive(Clone, Debug)]
pub struct Action {
    /// The mode that it applies in.
    pub mode: Mode,
    /// The kind that it applies to.
    pub kind: Kind,
    /// Set when the DFA has matched only an opener.
    pub fence: Option<Fence>,
    /// The change of mode after the token.
    pub switch: Option<Switch>,
}

impl Action {
    /// The end of the token of which the DFA has `matched` this much, unless it is never closed.
    #[inline]
    pub fn end(&self, bytes: &[u8], matched: Range<usize>) -> Option<usize> {
        match &self.fence {
            Some(fence) => fence.end(bytes, matched),
            None => Some(matched.end),
        }
    }
}

/// A change of mode.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Switch {
    /// Enters a mode.
    Push(Mode),
    /// Puts a mode in the place of the current one.
    Replace(Mode),
    /// Returns to the mode before.
    Pop,
}

/// The states that read nothing, but test the text and go one of two ways. Their edges are for the
/// classes 0 and 1, which stand for false and true.
#[derive(Clone, Debug)]
pub struct Forks {
    /// For each state that is a fork, one more than the index of its condition, and otherwise 0.
    pub by_state: Cow<'static, [u16]>,
    /// What the forks test.
    pub conditions: Cow<'static, [Condition]>,
    /// A pointer, so that only a program with trailing context has the code for it.
    pub(super) holds: fn(&mut Reader<'_>, Condition, usize) -> bool,
}

impl Forks {
    /// What `state` tests, if it is a fork.
    #[inline]
    pub(super) fn condition(&self, state: State) -> Option<Condition> {
        let number = self.by_state[usize::from(state.0)];
        Some(self.conditions[usize::from(number.checked_sub(1)?)])
    }
}

/// The DFA and a text, while one token is read.
pub(super) struct Reader<'a> {
    pub tables: &'a LexerTables,
    pub source: &'a str,
    /// Whether a lookahead that has come to some state at some offset will match.
    pub verdicts: &'a mut Memo<bool>,
    pub token_start: usize,
    /// The furthest offset that a lookahead has come to.
    pub reach: usize,
}

impl<'a> Reader<'a> {
    #[inline]
    pub fn new(
        tables: &'a LexerTables,
        source: &'a str,
        verdicts: &'a mut Memo<bool>,
        token_start: usize,
    ) -> Self {
        Self {
            tables,
            source,
            verdicts,
            token_start,
            reach: 0,
        }
    }
}

/// A test of the text around an offset. Each number is the state where an automaton starts.
#[derive(Clone, Copy, Debug)]
pub enum Condition {
    /// `$`
    LineEnd,
    /// `\z`
    InputEnd,
    /// The automaton matches some of the text that follows.
    Lookahead(u16),
    /// The automaton matches one of the two characters around, and not the other.
    WordBoundary(u16),
}

impl LexerTables {
    /// Whether there is any mode but the main one.
    #[inline]
    pub const fn has_modes(&self) -> bool {
        self.modes > 1
    }

    /// Whether any token is contextual.
    #[inline]
    pub const fn has_contextual(&self) -> bool {
        !self.contests.is_empty()
    }

    /// Whether a contextual token of `mode` can begin with `byte`.
    #[inline]
    pub fn may_begin_contextual(&self, mode: Mode, byte: u8) -> bool {
        self.contests.index(mode, byte).is_some()
    }

    /// Whether the token that is found can depend on whether the parser could take a `kind`.
    #[inline]
    pub fn is_contested(&self, kind: Kind) -> bool {
        self.contests.contested.get(kind.index()) == Some(&true)
    }

    /// How much of `token` may be read each time that a parse tries it. The ends of long contextual
    /// regexes are remembered.
    pub(crate) fn bytes_read_again(&self, token: RawToken) -> usize {
        let (len, mut contenders) = (token.span().len(), self.contests.contenders.iter());
        let is_remembered = len > LONG_TOKEN
            && contenders.any(|it| it.kind == token.kind && it.form == Form::Regex);
        if is_remembered { LONG_TOKEN } else { len }
    }

    /// The change of mode after a token of `kind` in `mode`.
    pub fn switch(&self, mode: Mode, kind: Kind) -> Option<Switch> {
        self.action(mode, kind)?.switch
    }

    /// Whether tokens of `kind` are `Adjacent`.
    pub fn is_adjacent(&self, kind: Kind) -> bool {
        (self.contests.contenders.iter()).any(|it| it.kind == kind && it.is_adjacent)
    }

    /// Whether a token of `kind` in `mode` has no fence and changes no mode.
    pub fn is_plain(&self, mode: Mode, kind: Kind) -> bool {
        self.action(mode, kind).is_none()
    }

    pub(super) fn fence(&self, mode: Mode, kind: Kind) -> Option<&Fence> {
        self.action(mode, kind)?.fence.as_ref()
    }

    /// Whether any character leads on from `state`.
    pub(super) fn has_edges(&self, state: State) -> bool {
        let index = usize::from(state.0);
        self.edge_starts[index] < self.edge_starts[index + 1] || self.templates[index] != 0
    }

    pub(super) fn start(&self, mode: Mode, source: &str, at: usize) -> State {
        let [within_line, line_start, input_start] = self.starts[usize::from(mode.0)];
        let before = &source.as_bytes()[..at];
        State(match before {
            [] => input_start,
            _ if follows_line_end(source.as_bytes(), at) => line_start,
            _ if before == BOM.as_bytes() => input_start,
            _ => within_line,
        })
    }

    pub(super) fn branch(&self, fork: State, holds: bool) -> State {
        self.target(fork, holds.into())
    }

    /// The token that ends in `state`.
    #[inline]
    pub(super) fn accept(&self, state: State) -> Option<Kind> {
        state.kind_in(&self.accepts)
    }

    pub(super) fn sole_regex(&self, state: State) -> Option<Kind> {
        state.kind_in(&self.sole_regexes)
    }

    #[inline]
    pub(super) fn action(&self, mode: Mode, kind: Kind) -> Option<&Action> {
        let key = |action: &Action| (action.mode, action.kind);
        let index = self.actions.binary_search_by_key(&(mode, kind), key).ok()?;
        Some(&self.actions[index])
    }

    /// The class of the character at `at`, and the offset after it.
    #[inline]
    pub(super) fn class_at(&self, source: &str, at: usize) -> Option<(u16, usize)> {
        let byte = *source.as_bytes().get(at)?;
        match self.ascii_classes.get(usize::from(byte)) {
            Some(&class) => Some((class, at + 1)),
            None => self.wide_class_at(source, at),
        }
    }

    #[inline(never)]
    fn wide_class_at(&self, source: &str, at: usize) -> Option<(u16, usize)> {
        let character = source.get(at..)?.chars().next()?;
        let run = (self.range_starts).partition_point(|&start| start <= character.into());
        Some((self.range_classes[run - 1], at + character.len_utf8()))
    }

    pub(super) fn target(&self, state: State, class: u16) -> State {
        let template = self.templates[usize::from(state.0)];
        let mut rows = [state.0, template].into_iter();
        (rows.find_map(|row| self.edge(row, class))).map_or(State::DEAD, State)
    }

    #[inline]
    fn edge(&self, state: u16, class: u16) -> Option<u16> {
        let state = usize::from(state);
        let row = self.edge_starts[state] as usize..self.edge_starts[state + 1] as usize;
        let edges = &self.edges[row];
        let &[first, _, target] = edges.get(edges.partition_point(|edge| edge[1] < class))?;
        (first <= class).then_some(target)
    }
}
