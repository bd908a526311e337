//! Spells a token by a random walk through the lexer's DFA.

use std::collections::{BTreeMap, VecDeque};

use llgen_lexer::{Automaton, StateId};
use llgen_model::grammar::TokenId;
use llgen_model::id::IdVec;
use llgen_model::random::Random;

/// The most characters that a walk takes before it heads for the nearest end.
const WANDER: usize = 7;
const VOWELS: &str = "aeiou";

/// How well a character reads in a sample, best first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Legibility {
    Lower,
    Digit,
    Upper,
    Punctuation,
    Space,
    Letter,
    Other,
    LineEnd,
}

/// The most legible characters that lead from one state to `target`.
struct Move {
    target: StateId,
    legibility: Legibility,
    characters: Vec<char>,
}

/// For each state, how many characters it takes to finish one token.
type Distances = IdVec<StateId, Option<usize>>;

pub struct Speller<'a> {
    automaton: &'a Automaton,
    moves: IdVec<StateId, Vec<Move>>,
    sources: IdVec<StateId, Vec<(StateId, Legibility)>>,
    /// By token, and the worst legibility that is allowed on the way.
    distances: BTreeMap<(TokenId, Legibility), Distances>,
}

impl<'a> Speller<'a> {
    pub fn new(automaton: &'a Automaton) -> Self {
        let Automaton { dfa, alphabet, .. } = automaton;
        let candidates = alphabet.members().map(|ranges| {
            let all = ranges.iter().flat_map(|&(first, last)| first..=last);
            // ASCII and a little more is choice enough.
            Vec::from_iter(all.take(256))
        });
        let moves = dfa.states.map(|state| {
            if state.condition.is_some() {
                return Vec::from_iter(state.edges.iter().map(|edge| Move::branch(edge.target)));
            }
            let mut by_target = BTreeMap::<StateId, Vec<char>>::new();
            for edge in &state.edges {
                let characters = edge.classes().flat_map(|class| &candidates[class]);
                by_target.entry(edge.target).or_default().extend(characters);
            }
            let best = |(target, mut characters): (_, Vec<char>)| {
                let legibility = characters.iter().map(|&c| Legibility::of(c)).min()?;
                characters.retain(|&c| Legibility::of(c) == legibility);
                characters.truncate(26);
                Some(Move {
                    target,
                    legibility,
                    characters,
                })
            };
            Vec::from_iter(by_target.into_iter().filter_map(best))
        });
        let mut sources = dfa.states.map(|_| Vec::new());
        for (source, moves) in moves.entries() {
            moves
                .iter()
                .for_each(|step| sources[step.target].push((source, step.legibility)));
        }
        Self {
            automaton,
            moves,
            sources,
            distances: BTreeMap::new(),
        }
    }

    /// A text that leads from `start` to an end of `token`, in plain characters if there is one.
    pub fn spell(&mut self, start: StateId, token: TokenId, random: &mut Random) -> Option<String> {
        let worst = [Legibility::Space, Legibility::Other, Legibility::LineEnd]
            .into_iter()
            .find(|&worst| self.distances(token, worst)[start].is_some())?;
        let distances = &self.distances[&(token, worst)];
        let wander = 1 + random.below(WANDER);
        let (mut state, mut text) = (start, Vec::<char>::new());
        loop {
            let (here, is_wandering) = (distances[state]?, text.len() < wander);
            let is_open = |step: &&Move| {
                step.legibility <= worst
                    && distances[step.target].is_some_and(|there| is_wandering || there < here)
            };
            let open = Vec::from_iter(self.moves[state].iter().filter(is_open));
            let Some(step) = random.weighted(&open, |step| step.weight()) else {
                return Some(String::from_iter(text));
            };
            text.extend(step.character(text.last().copied(), random));
            state = step.target;
        }
    }

    fn distances(&mut self, token: TokenId, worst: Legibility) -> &Distances {
        self.distances.entry((token, worst)).or_insert_with(|| {
            let states = &self.automaton.dfa.states;
            let mut distances = states.map(|state| state.tokens().any(|t| t == token).then_some(0));
            let ends = states.ids().filter(|&state| distances[state].is_some());
            let mut queue = VecDeque::from_iter(ends);
            while let Some(state) = queue.pop_front() {
                for &(source, legibility) in &self.sources[state] {
                    if legibility <= worst && distances[source].is_none() {
                        distances[source] = distances[state].map(|distance| distance + 1);
                        queue.push_back(source);
                    }
                }
            }
            distances
        })
    }
}

impl Move {
    /// One way out of a fork. It has no characters, and only the text that follows can bear it out.
    fn branch(target: StateId) -> Self {
        Self {
            target,
            legibility: Legibility::Lower,
            characters: Vec::new(),
        }
    }

    fn weight(&self) -> usize {
        match self.legibility {
            Legibility::Lower | Legibility::Digit => 2 * self.characters.len().max(1),
            _ => 1,
        }
    }

    /// Vowels and other characters take turns where they can, so that names can be pronounced.
    fn character(&self, previous: Option<char>, random: &mut Random) -> Option<char> {
        let wants_vowel = previous.is_some_and(|c| c.is_alphabetic() && !VOWELS.contains(c));
        let mut fitting = self.characters.clone();
        fitting.retain(|&c| VOWELS.contains(c) == wants_vowel);
        random
            .pick(if fitting.is_empty() {
                &self.characters
            } else {
                &fitting
            })
            .copied()
    }
}

impl Legibility {
    fn of(character: char) -> Self {
        match character {
            'a'..='z' => Self::Lower,
            '0'..='9' => Self::Digit,
            'A'..='Z' => Self::Upper,
            '!'..='~' => Self::Punctuation,
            ' ' => Self::Space,
            '\n' | '\r' => Self::LineEnd,
            _ if character.is_alphabetic() => Self::Letter,
            _ => Self::Other,
        }
    }
}
