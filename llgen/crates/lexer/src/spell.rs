//! Finds a short, natural-looking text that leads to each state of a DFA.

use super::alphabet::{Alphabet, CharSet};
use super::dfa::{Dfa, StateId};
use llgen_model::grammar::ModeId;
use llgen_model::id::IdVec;

/// The characters that read best in an example, best first.
const FAVOURITES: [(char, char); 9] = [
    ('a', 'z'),
    ('A', 'Z'),
    ('1', '9'),
    ('0', '0'),
    ('!', '~'),
    (' ', ' '),
    ('\n', '\n'),
    ('¡', char::MAX),
    ('\0', char::MAX),
];

/// A tree of shortest paths from the start states.
#[derive(Debug)]
pub struct Spellings {
    /// The reachable states, nearest first.
    pub order: Vec<StateId>,
    routes: IdVec<StateId, Option<Route>>,
}

#[derive(Clone, Copy, Debug)]
enum Route {
    Start(ModeId),
    After(StateId, char),
    Branch(StateId),
}

impl Spellings {
    pub fn new(dfa: &Dfa, alphabet: &Alphabet) -> Self {
        let modes = dfa.starts.entries();
        let starts = modes.flat_map(|(mode, starts)| starts.map(|start| (mode, start)));
        Self::from_starts(dfa, alphabet, &Vec::from_iter(starts))
    }

    pub fn from_starts(dfa: &Dfa, alphabet: &Alphabet, starts: &[(ModeId, StateId)]) -> Self {
        let best = alphabet.members().map(favourite);
        let mut routes = dfa.states.map(|_| None);
        let mut order = Vec::new();
        for &(mode, start) in starts {
            if routes[start].is_none() {
                routes[start] = Some(Route::Start(mode));
                order.push(start);
            }
        }
        let mut next = 0;
        while let Some(&state) = order.get(next) {
            next += 1;
            let edges = dfa.states[state].edges.iter();
            if dfa.states[state].condition.is_some() {
                for edge in edges {
                    if routes[edge.target].is_none() {
                        routes[edge.target] = Some(Route::Branch(state));
                        order.push(edge.target);
                    }
                }
                continue;
            }
            let mut steps: Vec<_> = edges
                .filter(|edge| routes[edge.target].is_none())
                .flat_map(|edge| edge.classes().map(|class| (best[class], edge.target)))
                .collect();
            steps.sort();
            for ((_, character), target) in steps {
                if routes[target].is_none() {
                    routes[target] = Some(Route::After(state, character));
                    order.push(target);
                }
            }
        }
        Self { order, routes }
    }

    /// A text that leads to `state`, given the right text after it, and the mode that it does so in.
    pub fn text(&self, mut state: StateId) -> Option<(String, ModeId)> {
        let mut backwards = Vec::new();
        loop {
            match self.routes[state]? {
                Route::Start(mode) => return Some((backwards.iter().rev().collect(), mode)),
                Route::Branch(fork) => state = fork,
                Route::After(previous, character) => {
                    backwards.push(character);
                    state = previous;
                }
            }
        }
    }
}

/// The rank and the value of the best character in `set`.
fn favourite(set: &CharSet) -> (usize, char) {
    let ranked = FAVOURITES.iter().enumerate().find_map(|(rank, liked)| {
        let range = set.iter().find(|r| r.0 <= liked.1 && liked.0 <= r.1)?;
        Some((rank, range.0.max(liked.0)))
    });
    ranked.expect("a class has a member, and the last favourite is every character")
}
