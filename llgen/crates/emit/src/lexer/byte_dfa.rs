//! Reads the automaton's `code_dfa` by bytes, and cuts out of it the graph for one function.
//!
//! A fork of the DFA costs the code nothing where the next byte settles it. Where it needs more,
//! the code leaves the token to the tables.

use std::collections::{BTreeMap, BTreeSet};

use super::bytes::Bytes;
use super::graph::{Graph, Node};
use llgen_analysis::graph::reachable;
use llgen_lexer::{Around, Automaton, ClassId, Purpose, StateId};
use llgen_model::grammar::{ModeId, TokenId};
use llgen_model::id::IdVec;

pub struct ByteDfa<'a> {
    pub automaton: &'a Automaton,
    ascii: Vec<ClassId>,
    non_ascii: BTreeSet<ClassId>,
    /// For each fork, the classes of the characters that lead straight to it.
    befores: BTreeMap<StateId, Vec<ClassId>>,
    /// Whether a token can have ended on the way to each state.
    follows_match: IdVec<StateId, bool>,
}

/// What the code does on seeing a byte.
#[derive(Clone, Copy, PartialEq)]
enum Move {
    Read(StateId),
    /// The byte is not part of the token.
    Stop(TokenId),
}

impl<'a> ByteDfa<'a> {
    pub fn new(automaton: &'a Automaton) -> Self {
        let (alphabet, states) = (&automaton.alphabet, &automaton.code_dfa.states);
        let mut befores = BTreeMap::<_, Vec<_>>::new();
        let reading = states.iter().filter(|state| state.condition.is_none());
        for edge in reading.flat_map(|state| &state.edges) {
            if states[edge.target].condition.is_some() {
                befores
                    .entry(edge.target)
                    .or_default()
                    .extend(edge.classes());
            }
        }
        let targets = states.map(|state| state.edges.iter().map(|edge| edge.target).collect());
        let ends = Vec::from_iter(states.ids().filter(|&id| states[id].accept.is_some()));
        Self {
            automaton,
            ascii: ('\0'..='\x7f').map(|c| alphabet.class(c)).collect(),
            non_ascii: alphabet.non_ascii_runs().iter().map(|run| run.1).collect(),
            befores,
            follows_match: reachable(&targets, &ends),
        }
    }

    /// What `of` says about every character that begins with `byte`, if that is one thing.
    fn by_byte<T: PartialEq>(&self, byte: u8, of: impl Fn(ClassId) -> Option<T>) -> Option<T> {
        match self.ascii.get(usize::from(byte)) {
            Some(&class) => of(class),
            None => agreed(self.non_ascii.iter().map(|&class| of(class)))?,
        }
    }

    /// The live state that `byte` leads to at the start of a token, whatever stands before it.
    pub fn first_target(&self, mode: ModeId, byte: u8) -> Option<StateId> {
        let dfa = &self.automaton.code_dfa;
        let target = |class| {
            agreed(
                dfa.starts[mode]
                    .iter()
                    .map(|&s| dfa.states[s].target(class)),
            )
        };
        self.by_byte(byte, target).filter(|&t| t != StateId::DEAD)
    }

    /// What to do in `state` before a character of the class `after`, or at the end of the input.
    /// `None` leaves the token to the tables.
    fn next_move(
        &self,
        mode: ModeId,
        state: StateId,
        befores: &[ClassId],
        after: Option<ClassId>,
    ) -> Option<Move> {
        let Automaton {
            code_dfa,
            alphabet,
            modes,
            ..
        } = self.automaton;
        let settle = |&before| {
            code_dfa.settle(
                alphabet,
                state,
                Around {
                    before,
                    after: after.as_slice(),
                },
            )
        };
        let settled = &code_dfa.states[match befores {
            [] => state,
            _ => agreed(befores.iter().map(settle))??,
        }];
        let target = after.map_or(StateId::DEAD, |class| settled.target(class));
        // For a contextual token the runtime does the action, and wants to hear of a mismatch.
        let is_contextual = matches!(modes[mode], Purpose::Contextual(_));
        match settled.accept {
            _ if target != StateId::DEAD => Some(Move::Read(target)),
            Some(token) if is_contextual || self.automaton.action(mode, token).is_none() => {
                Some(Move::Stop(token))
            }
            None if is_contextual && !self.follows_match[state] => {
                Some(Move::Stop(TokenId::UNKNOWN))
            }
            _ => None,
        }
    }

    /// The result in `state` at the end of the input, and the move for each byte.
    fn moves(&self, mode: ModeId, state: StateId) -> (Option<TokenId>, Vec<(u8, Option<Move>)>) {
        let Automaton {
            code_dfa, alphabet, ..
        } = self.automaton;
        let befores = self.befores.get(&state).map_or(&[][..], Vec::as_slice);
        let befores = code_dfa.distinct_befores(alphabet, befores);
        let before = |after| self.next_move(mode, state, &befores, after);
        let moves = (0..=0x80).map(|byte| (byte, self.by_byte(byte, |class| before(Some(class)))));
        let at_end = match before(None) {
            Some(Move::Stop(token)) => Some(token),
            _ => None,
        };
        (at_end, moves.collect())
    }

    /// The graph of at most `budget` states nearest to the `first` bytes of a token.
    pub fn graph(&self, mode: ModeId, first: &[u8], budget: usize) -> Graph {
        let mut graph = Graph {
            nodes: IdVec::default(),
        };
        let mut states = IdVec::from_iter([None]);
        let mut ids = BTreeMap::new();
        while let Some(&state) = states.get(graph.nodes.len()) {
            let first_move = |&byte| Some((byte, Some(Move::Read(self.first_target(mode, byte)?))));
            let (accept, moves) = match state {
                Some(state) => self.moves(mode, state),
                None => (None, first.iter().filter_map(first_move).collect()),
            };
            let mut node = Node {
                accept,
                ..Node::default()
            };
            for (byte, next) in moves {
                let fits = |target| states.len() <= budget || ids.contains_key(&target);
                let bytes = match next {
                    Some(Move::Stop(token)) if accept == Some(token) => continue,
                    Some(Move::Stop(token)) => node.stops.entry(token).or_default(),
                    Some(Move::Read(target)) if state == Some(target) => &mut node.run,
                    Some(Move::Read(target)) if fits(target) => node.arm_to(
                        *ids.entry(target)
                            .or_insert_with(|| states.push(Some(target))),
                    ),
                    _ => &mut node.rare,
                };
                bytes.add(Bytes::one(byte));
            }
            graph.nodes.push(node);
        }
        graph.prune();
        graph
    }
}

fn agreed<T: PartialEq>(mut items: impl Iterator<Item = T>) -> Option<T> {
    let first = items.next()?;
    items.all(|item| item == first).then_some(first)
}
