//! What the characters around the end of a token say about its trailing context.

use std::collections::{BTreeMap, BTreeSet};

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

    /// Whether a token ends in `state`, however its forks go.
    pub fn always_accepts(&self, state: StateId) -> bool {
        let state = &self.states[state];
        match state.condition {
            Some(_) => [false, true]
                .iter()
                .all(|&holds| self.always_accepts(state.branch(holds))),
            None => state.accept.is_some(),
        }
    }

    /// For each fork, one of each sort of the characters that can stand before it.
    pub fn befores(&self, alphabet: &Alphabet) -> BTreeMap<StateId, Vec<ClassId>> {
        let is_fork = |state: StateId| self.states[state].condition.is_some();
        let mut pending = Vec::new();
        for state in self.states.iter().filter(|state| state.condition.is_none()) {
            for edge in state.edges.iter().filter(|edge| is_fork(edge.target)) {
                pending.extend(edge.classes().map(|class| (edge.target, class)));
            }
        }
        for condition in self.conditions.iter() {
            if let Condition::Lookahead(start) = *condition {
                pending.extend(alphabet.members().ids().map(|class| (start, class)));
            }
        }
        let mut befores = BTreeMap::<_, BTreeSet<_>>::new();
        while let Some((state, class)) = pending.pop() {
            if is_fork(state) && befores.entry(state).or_default().insert(class) {
                pending.extend(
                    self.states[state]
                        .edges
                        .iter()
                        .map(|edge| (edge.target, class)),
                );
            }
        }
        let distinct = |(state, classes)| (state, self.distinct_befores(alphabet, classes));
        befores.into_iter().map(distinct).collect()
    }

    /// One of each sort among `classes`, as far as conditions tell apart what stands before them.
    fn distinct_befores(&self, alphabet: &Alphabet, classes: BTreeSet<ClassId>) -> Vec<ClassId> {
        let sort = |class: ClassId| {
            let is_word = |condition: &Condition<StateId>| match *condition {
                Condition::WordBoundary(start) => Some(self.reads(start, class)),
                _ => None,
            };
            let words = Vec::from_iter(self.conditions.iter().filter_map(is_word));
            (class == alphabet.class('\r'), words)
        };
        let mut classes = Vec::from_iter(classes);
        classes.sort_by_cached_key(|&class| sort(class));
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
