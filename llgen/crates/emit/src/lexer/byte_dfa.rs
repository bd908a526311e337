//! Reads the automaton's `code_dfa` by bytes, and cuts out of it the graph for one function.
//!
//! A fork of the DFA costs the code nothing where the next byte settles it. Before any other byte
//! it becomes a node that tests the text.

use std::collections::{BTreeMap, BTreeSet};

use super::bytes::Bytes;
use super::graph::{Arm, End, Graph, Node, NodeId, Test};
use llgen_analysis::graph::reachable;
use llgen_lexer::{Around, Automaton, ClassId, Condition, Purpose, StateId};
use llgen_model::grammar::{ModeId, TokenId};
use llgen_model::id::IdVec;

pub struct ByteDfa<'a> {
    pub automaton: &'a Automaton,
    ascii: Vec<ClassId>,
    non_ascii: BTreeSet<ClassId>,
    /// For each fork, the classes of the characters that can stand before it.
    befores: BTreeMap<StateId, Vec<ClassId>>,
    /// Whether a token can have ended on the way to each state.
    follows_match: IdVec<StateId, bool>,
}

/// The part of the DFA that a function runs.
#[derive(Clone, Copy)]
pub enum Part<'a> {
    /// The tokens of a mode that begin with one of these bytes.
    Tokens(ModeId, &'a [u8]),
    /// The lookahead that starts in this state.
    Lookahead(StateId),
}

/// What a node of a graph stands for.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Place {
    Entry,
    /// A state, which looks at the next byte.
    State(StateId),
    /// The test of a fork that the next byte has not settled.
    Fork(StateId),
    /// A first byte that leads to one state within a line, and to another at the start of a line.
    Anchor([StateId; 2]),
}

/// What the code does on seeing a byte.
#[derive(Clone, Copy, PartialEq)]
enum Move {
    /// The token is one that ends before the byte, if the code may have to come back to it.
    Read(StateId, Option<TokenId>),
    /// Goes on without reading the byte.
    Go(Place),
    /// The byte is not part of the token.
    Stop(End),
}

/// The move for each byte. `None` leaves the token to the tables.
type Moves = Vec<(Bytes, Option<Move>)>;

impl<'a> ByteDfa<'a> {
    pub fn new(automaton: &'a Automaton) -> Self {
        let (alphabet, states) = (&automaton.alphabet, &automaton.code_dfa.states);
        let targets = states.map(|state| state.edges.iter().map(|edge| edge.target).collect());
        let mut ends = Vec::from_iter(states.ids().filter(|&id| states[id].accept.is_some()));
        // The failed test of any fork leads there.
        ends.push(StateId::DEAD);
        Self {
            automaton,
            ascii: ('\0'..='\x7f').map(|c| alphabet.class(c)).collect(),
            non_ascii: alphabet.non_ascii_runs().iter().map(|run| run.1).collect(),
            befores: automaton.code_dfa.befores(alphabet),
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

    /// Where `byte` leads within a line, at the start of a line and at the start of the input.
    fn first_targets(&self, mode: ModeId, byte: u8) -> Option<[StateId; 3]> {
        let dfa = &self.automaton.code_dfa;
        let targets = |class| Some(dfa.starts[mode].map(|start| dfa.states[start].target(class)));
        self.by_byte(byte, targets)
    }

    /// The live state that `byte` leads to at the start of a token, whatever stands before it.
    pub fn first_target(&self, mode: ModeId, byte: u8) -> Option<StateId> {
        agreed(self.first_targets(mode, byte)?.into_iter()).filter(|&t| t != StateId::DEAD)
    }

    fn first_move(&self, mode: ModeId, byte: u8) -> Option<Move> {
        let targets @ [within_line, line_start, _] = self.first_targets(mode, byte)?;
        match agreed(targets.into_iter()) {
            Some(StateId::DEAD) => None,
            Some(target) => Some(Move::Read(target, None)),
            None if byte.is_ascii() => Some(Move::Go(Place::Anchor([within_line, line_start]))),
            None => None,
        }
    }

    /// What to do in `state` before a character of the class `after`, or at the end of the input.
    fn next_move(&self, part: Part<'_>, state: StateId, after: Option<ClassId>) -> Option<Move> {
        let Automaton {
            code_dfa, alphabet, ..
        } = self.automaton;
        let settle = |&before| {
            let after = after.as_slice();
            code_dfa.settle(alphabet, state, Around { before, after })
        };
        let settled = match self.befores.get(&state) {
            Some(befores) => agreed(befores.iter().map(settle)).flatten(),
            None => Some(state),
        };
        let Some(settled) = settled.map(|settled| &code_dfa.states[settled]) else {
            return Some(Move::Go(Place::Fork(state)));
        };
        let target = after.map_or(StateId::DEAD, |class| settled.target(class));
        if target == StateId::DEAD {
            let end = settled.accept.map(End::Token);
            return end.or_else(|| self.failure(part, state)).map(Move::Stop);
        }
        let shorter = settled.accept.filter(|_| !code_dfa.always_accepts(target));
        if let (Some(token), Part::Tokens(mode, _)) = (shorter, part)
            && self.automaton.fenced_action(mode, token).is_some()
        {
            return None;
        }
        Some(Move::Read(target, shorter))
    }

    /// The result where `state` accepts nothing and cannot go on.
    fn failure(&self, part: Part<'_>, state: StateId) -> Option<End> {
        let Part::Tokens(mode, _) = part else {
            return Some(End::Mismatch);
        };
        match (self.automaton.modes[mode], self.follows_match[state]) {
            (Purpose::Real, true) => Some(End::Shorter),
            (Purpose::Real, false) => None,
            (_, true) => Some(End::ShorterOrMismatch),
            (_, false) => Some(End::Mismatch),
        }
    }

    /// The node for `place` without its arms, and its moves.
    fn node(&self, part: Part<'_>, place: Place) -> (Node, Moves) {
        let dfa = &self.automaton.code_dfa;
        let mut node = Node::default();
        let by_verdict = |of: &dyn Fn(bool) -> Move| {
            Vec::from([false, true].map(|holds| (Bytes::verdict(holds), Some(of(holds)))))
        };
        let moves = match (place, part) {
            (Place::Entry, Part::Tokens(mode, first)) => (first.iter())
                .map(|&byte| (Bytes::one(byte), self.first_move(mode, byte)))
                .collect(),
            (Place::State(state), _) | (Place::Entry, Part::Lookahead(state)) => {
                if let Some(Move::Stop(end)) = self.next_move(part, state, None) {
                    node.otherwise = Some(end);
                }
                let before = |class| self.next_move(part, state, Some(class));
                (0..=0x80)
                    .map(|byte| (Bytes::one(byte), self.by_byte(byte, before)))
                    .collect()
            }
            (Place::Fork(state), _) => {
                let fork = &dfa.states[state];
                node.test = fork.condition.map(|id| match dfa.conditions[id] {
                    Condition::LineEnd => Test::LineEnd,
                    Condition::InputEnd => Test::InputEnd,
                    Condition::WordBoundary(_) => Test::WordBoundary,
                    Condition::Lookahead(start) => Test::Lookahead(start),
                });
                by_verdict(&|holds| Move::Go(Place::State(fork.branch(holds))))
            }
            (Place::Anchor(targets), _) => {
                node.test = Some(Test::LineStart);
                by_verdict(&|holds| match targets[usize::from(holds)] {
                    StateId::DEAD => Move::Go(Place::State(StateId::DEAD)),
                    target => Move::Read(target, None),
                })
            }
        };
        (node, moves)
    }

    /// The graph of the entry of `part` and at most `budget` nodes nearest to it.
    pub fn graph(&self, part: Part<'_>, budget: usize) -> Graph {
        let mut nodes = IdVec::<NodeId, Node>::default();
        let mut places = IdVec::from_iter([Place::Entry]);
        let mut ids = BTreeMap::new();
        while let Some(&place) = places.get(nodes.len()) {
            let (mut node, moves) = self.node(part, place);
            for (bytes, next) in moves {
                let (to, reads, shorter) = match next {
                    Some(Move::Stop(end)) if node.otherwise == Some(end) => continue,
                    Some(Move::Stop(end)) => {
                        node.stops.entry(end).or_default().add(bytes);
                        continue;
                    }
                    Some(Move::Read(state, None)) if place == Place::State(state) => {
                        node.run.add(bytes);
                        continue;
                    }
                    Some(Move::Read(state, shorter)) => (Place::State(state), true, shorter),
                    Some(Move::Go(to)) => (to, false, None),
                    None => {
                        node.rare.add(bytes);
                        continue;
                    }
                };
                if places.len() > budget && !ids.contains_key(&to) {
                    node.rare.add(bytes);
                    continue;
                }
                let target = *ids.entry(to).or_insert_with(|| places.push(to));
                node.add_arm(Arm {
                    bytes,
                    target,
                    reads,
                    shorter,
                });
            }
            nodes.push(node);
        }
        let mut graph = Graph { nodes };
        graph.prune();
        graph
    }
}

fn agreed<T: PartialEq>(mut items: impl Iterator<Item = T>) -> Option<T> {
    let first = items.next()?;
    items.all(|item| item == first).then_some(first)
}
