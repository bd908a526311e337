//! What the characters around the end of a token say about its trailing context.

use super::alphabet::{Alphabet, ClassId};
use super::conditions::Condition;
use super::dfa::{Dfa, StateId};

/// What is known of the text on both sides of an offset.
#[derive(Clone, Copy)]
pub struct Around<'a> {
    pub before: ClassId,
    /// The next characters, which more may follow. There are none at the end of the input.
    pub after: &'a [ClassId],
}

impl Dfa {
    /// The state after the forks from `state`, unless that depends on text that is not known.
    pub fn settle(
        &self,
        alphabet: &Alphabet,
        mut state: StateId,
        at: Around<'_>,
    ) -> Option<StateId> {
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
        classes.sort_by_key(|&class| sort(class));
        classes.dedup_by_key(|class| sort(*class));
        classes
    }

    fn holds(&self, alphabet: &Alphabet, test: Condition<StateId>, at: Around<'_>) -> Option<bool> {
        let next = at.after.first().copied();
        match test {
            Condition::InputEnd => Some(next.is_none()),
            Condition::LineEnd => {
                let (cr, lf) = (alphabet.class('\r'), alphabet.class('\n'));
                Some(next.is_none_or(|next| next == cr || (next == lf && at.before != cr)))
            }
            Condition::WordBoundary(start) => {
                let is_word = |class| self.reads(start, class);
                Some(is_word(at.before) != next.is_some_and(is_word))
            }
            Condition::Lookahead(start) => self.matches_ahead(alphabet, start, at),
        }
    }

    fn matches_ahead(
        &self,
        alphabet: &Alphabet,
        mut state: StateId,
        mut at: Around<'_>,
    ) -> Option<bool> {
        loop {
            let settled = &self.states[self.settle(alphabet, state, at)?];
            let (Some((&before, after)), None) = (at.after.split_first(), settled.accept) else {
                return Some(settled.accept.is_some());
            };
            (state, at) = (settled.target(before), Around { before, after });
            if state == StateId::DEAD {
                return Some(false);
            } else if after.is_empty() {
                return self.states[state].accept.map(|_| true);
            }
        }
    }

    fn reads(&self, state: StateId, class: ClassId) -> bool {
        self.states[state].target(class) != StateId::DEAD
    }
}
