//! Tells where a token is sure to lose to a longer one, whatever text comes after the next character.

use super::alphabet::ClassId;
use super::automaton::Automaton;
use super::dfa::StateId;
use super::outcomes::Around;
use llgen_model::grammar::{ModeId, TokenId};
use llgen_model::id::IdVec;

pub struct Overruns<'a> {
    automaton: &'a Automaton,
    /// For each state that a character can lead to, whether some token must end there or later.
    is_sure: IdVec<StateId, bool>,
    /// The states that accept each token.
    ends: IdVec<TokenId, Vec<StateId>>,
}

impl<'a> Overruns<'a> {
    pub fn new(automaton: &'a Automaton) -> Self {
        let mut ends = automaton.is_regex.map(|_| Vec::new());
        for (id, state) in automaton.dfa.states.entries() {
            state.tokens().for_each(|token| ends[token].push(id));
        }
        Self {
            automaton,
            is_sure: sure_matches(automaton),
            ends,
        }
    }

    /// Whether each text of `token` is overrun when a character of the class `next` follows.
    pub fn of_token(&self, token: TokenId, next: ClassId) -> bool {
        let states = &self.automaton.dfa.states;
        (self.ends[token].iter()).all(|&end| self.is_sure[states[end].target(next)])
    }

    /// The same for one `text` in `mode`, which settles more of the trailing context.
    pub fn of_text(&self, mode: ModeId, text: &str, next: ClassId) -> bool {
        let Automaton { dfa, alphabet, .. } = self.automaton;
        let classes = Vec::from_iter(text.chars().map(|c| alphabet.class(c)).chain([next]));
        dfa.starts[mode].iter().all(|&start| {
            let end = (1..classes.len()).try_fold(start, |state, read| {
                let (before, after) = (classes[read - 1], &classes[read..]);
                dfa.settle(
                    alphabet,
                    dfa.states[state].target(before),
                    Around { before, after },
                )
            });
            end.is_some_and(|end| self.is_sure[dfa.states[end].target(next)])
        })
    }
}

/// A match is sure from a state that accepts, and from one whose every way on leads to a sure one.
fn sure_matches(Automaton { dfa, alphabet, .. }: &Automaton) -> IdVec<StateId, bool> {
    let accepts = |state: StateId| dfa.states[state].accept.is_some();
    // At the end of the input, it matters only whether the last character is part of a word.
    let befores = ['a', ' '].map(|character| alphabet.class(character));
    let accepts_at_end = IdVec::<StateId, _>::from_iter(dfa.states.ids().map(|state| {
        let settle = |before| dfa.settle(alphabet, state, Around { before, after: &[] });
        befores
            .iter()
            .all(|&before| settle(before).is_some_and(accepts))
    }));
    let may_fail_at_once = |id: &StateId| {
        let state = &dfa.states[*id];
        let covered: usize = state.edges.iter().map(|edge| edge.classes().count()).sum();
        match state.condition {
            Some(_) => covered < 2,
            None => {
                covered < alphabet.members().len()
                    || state.edges.iter().any(|edge| !accepts_at_end[edge.target])
            }
        }
    };
    let mut pending = Vec::from_iter(dfa.states.ids().filter(may_fail_at_once));
    let (incoming, mut may_fail) = (dfa.incoming(), dfa.states.map(|_| false));
    while let Some(state) = pending.pop() {
        if !accepts(state) && !std::mem::replace(&mut may_fail[state], true) {
            pending.extend(incoming[state].iter().map(|&(source, _)| source));
        }
    }
    dfa.states
        .ids()
        .map(|id| accepts_at_end[id] && !may_fail[id])
        .collect()
}
