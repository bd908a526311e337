//! Trailing context: what a fork of the DFA tests, and what one character says about the outcome.

use super::alphabet::{Alphabet, ClassId};
use super::dfa::{Dfa, StateId};
use llgen_model::id::id;

id! {
    /// A distinct test of the text around the end of a token.
    ConditionId
}

/// `Start` is where an automaton begins: a node of the NFA, or a state of the DFA.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Condition<Start> {
    /// `$`
    LineEnd,
    /// `\z`
    InputEnd,
    /// The automaton matches some of the text that follows.
    Lookahead(Start),
    /// The automaton matches one of the two characters around, and not the other.
    WordBoundary(Start),
}

impl<Start> Condition<Start> {
    pub fn map<New>(self, convert: impl FnOnce(Start) -> New) -> Condition<New> {
        match self {
            Self::LineEnd => Condition::LineEnd,
            Self::InputEnd => Condition::InputEnd,
            Self::Lookahead(start) => Condition::Lookahead(convert(start)),
            Self::WordBoundary(start) => Condition::WordBoundary(convert(start)),
        }
    }
}

/// The characters on both sides of an offset.
#[derive(Clone, Copy)]
pub struct Around {
    pub before: ClassId,
    /// `None` at the end of the input.
    pub after: Option<ClassId>,
}

impl Dfa {
    /// The state after the forks from `state`, unless that depends on more than one character.
    pub fn settle(&self, alphabet: &Alphabet, mut state: StateId, at: Around) -> Option<StateId> {
        while let Some(condition) = self.states[state].condition {
            let holds = self.holds(alphabet, self.conditions[condition], at)?;
            state = self.states[state].branch(holds);
        }
        Some(state)
    }

    /// One of each sort among `classes`, as far as conditions tell apart what stands before them.
    pub fn distinct_befores(&self, alphabet: &Alphabet, classes: &[ClassId]) -> Vec<ClassId> {
        let sort = |class: ClassId| {
            let is_word = |condition: &Condition<StateId>| match *condition {
                Condition::WordBoundary(start) => Some(self.reads(start, class)),
                _ => None,
            };
            let words = Vec::from_iter(self.conditions.iter().filter_map(is_word));
            (class == alphabet.class('\r'), words)
        };
        let mut classes = classes.to_vec();
        classes.sort_by_cached_key(|&class| sort(class));
        classes.dedup_by_key(|class| sort(*class));
        classes
    }

    fn holds(&self, alphabet: &Alphabet, test: Condition<StateId>, at: Around) -> Option<bool> {
        match test {
            Condition::InputEnd => Some(at.after.is_none()),
            Condition::LineEnd => {
                let (cr, lf) = (alphabet.class('\r'), alphabet.class('\n'));
                let ends = |next| next == cr || (next == lf && at.before != cr);
                Some(at.after.is_none_or(ends))
            }
            Condition::WordBoundary(start) => {
                let is_word = |class| self.reads(start, class);
                Some(is_word(at.before) != at.after.is_some_and(is_word))
            }
            Condition::Lookahead(start) => {
                let state = &self.states[self.settle(alphabet, start, at)?];
                match at.after.map_or(StateId::DEAD, |class| state.target(class)) {
                    _ if state.accept.is_some() => Some(true),
                    StateId::DEAD => Some(false),
                    next => self.states[next].accept.map(|_| true),
                }
            }
        }
    }

    fn reads(&self, state: StateId, class: ClassId) -> bool {
        self.states[state].target(class) != StateId::DEAD
    }
}
