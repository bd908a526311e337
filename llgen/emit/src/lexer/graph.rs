//! The part of the DFA that one generated function runs, as a graph over bytes.

use std::collections::{BTreeMap, BTreeSet};

use super::bytes::Bytes;
use llgen_analysis::graph::reachable;
use llgen_lexer::{Automaton, ClassId, StateId};
use llgen_model::grammar::{ModeId, TokenId};
use llgen_model::id::{Id, IdVec, id};

id! {
    /// A node of a [`Graph`].
    NodeId
}

impl NodeId {
    /// Stands before the token's first byte. No arm leads to it.
    pub const ENTRY: Self = Self(0);
}

/// Every node but the entry is reachable, and can reach one that accepts.
pub struct Graph {
    pub nodes: IdVec<NodeId, Node>,
}

#[derive(Clone, Default)]
pub struct Node {
    /// The result for any byte not named below. `None` leaves the token to the tables.
    pub accept: Option<TokenId>,
    /// The bytes that lead back to this node.
    pub run: Bytes,
    pub arms: Vec<Arm>,
    /// The bytes that leave the token to the tables.
    pub rare: Bytes,
}

#[derive(Clone, Copy)]
pub struct Arm {
    pub bytes: Bytes,
    pub target: NodeId,
}

impl Node {
    /// Whether the token ends here, whatever follows.
    pub fn is_leaf(&self) -> bool {
        self.accept.is_some() && self.arms.is_empty() && self.run.is_empty() && self.rare.is_empty()
    }
}

/// Reads the automaton's `code_dfa` by bytes.
pub struct ByteDfa<'a> {
    pub automaton: &'a Automaton,
    ascii: Vec<ClassId>,
    non_ascii: BTreeSet<ClassId>,
}

impl<'a> ByteDfa<'a> {
    pub fn new(automaton: &'a Automaton) -> Self {
        let alphabet = &automaton.alphabet;
        Self {
            automaton,
            ascii: ('\0'..='\x7f').map(|c| alphabet.class(c)).collect(),
            non_ascii: alphabet.non_ascii_runs().iter().map(|run| run.1).collect(),
        }
    }

    /// Where a character that begins with `byte` leads, unless that depends on the character.
    fn target(&self, state: StateId, byte: u8) -> Option<StateId> {
        let state = &self.automaton.code_dfa.states[state];
        match self.ascii.get(usize::from(byte)) {
            Some(&class) => Some(state.target(class)),
            None => agreed(self.non_ascii.iter().map(|&class| state.target(class))),
        }
    }

    /// The live state that `byte` leads to at the start of a token, whatever stands before it.
    pub fn first_target(&self, mode: ModeId, byte: u8) -> Option<StateId> {
        let starts = self.automaton.code_dfa.starts[mode];
        let target = agreed(starts.iter().map(|&start| self.target(start, byte)))??;
        (target != StateId::DEAD).then_some(target)
    }

    /// The token that ends in `state`, if nothing more need be checked or done.
    pub fn plain_accept(&self, mode: ModeId, state: StateId) -> Option<TokenId> {
        let state = &self.automaton.code_dfa.states[state];
        let token = state.accept.filter(|_| state.line_end_accept.is_none())?;
        self.automaton
            .action(mode, token)
            .is_none()
            .then_some(token)
    }

    /// The graph of at most `budget` states nearest to the `first` bytes of a token.
    pub fn graph(&self, mode: ModeId, first: &[u8], budget: usize) -> Graph {
        let mut graph = Graph {
            nodes: IdVec::default(),
        };
        let mut states = IdVec::from_iter([None]);
        let mut ids = BTreeMap::new();
        while let Some(&state) = states.get(graph.nodes.len()) {
            let mut node = Node {
                accept: state.and_then(|state| self.plain_accept(mode, state)),
                ..Node::default()
            };
            let moves: Vec<_> = match state {
                Some(state) => (0..=0x80).map(|b| (b, self.target(state, b))).collect(),
                None => first
                    .iter()
                    .map(|&b| (b, self.first_target(mode, b)))
                    .collect(),
            };
            for (byte, target) in moves {
                let fits = |target| states.len() <= budget || ids.contains_key(&target);
                let bytes = match target {
                    Some(StateId::DEAD) => continue,
                    Some(_) if target == state => &mut node.run,
                    Some(next) if fits(next) => {
                        node.arm_to(*ids.entry(next).or_insert_with(|| states.push(target)))
                    }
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

impl Node {
    fn arm_to(&mut self, target: NodeId) -> &mut Bytes {
        let known = self.arms.iter().position(|arm| arm.target == target);
        let index = known.unwrap_or_else(|| {
            let bytes = Bytes::default();
            self.arms.push(Arm { bytes, target });
            self.arms.len() - 1
        });
        &mut self.arms[index].bytes
    }
}

impl Graph {
    /// Leaves to the tables each arm, given by its source and target, that `is_rare` picks.
    pub fn cut(&mut self, is_rare: impl Fn(NodeId, NodeId) -> bool) {
        self.remove_arms(is_rare);
        self.prune();
    }

    fn remove_arms(&mut self, is_rare: impl Fn(NodeId, NodeId) -> bool) {
        for id in self.nodes.ids() {
            let Node { arms, rare, .. } = &mut self.nodes[id];
            for arm in arms.extract_if(.., |arm| is_rare(id, arm.target)) {
                rare.add(arm.bytes);
            }
        }
    }

    /// Restores the invariant.
    fn prune(&mut self) {
        let mut sources = self.nodes.map(|_| Vec::new());
        for (id, node) in self.nodes.entries() {
            node.arms
                .iter()
                .for_each(|arm| sources[arm.target].push(id));
        }
        let accepting = self
            .nodes
            .ids()
            .filter(|&id| self.nodes[id].accept.is_some());
        let useful = reachable(&sources, &Vec::from_iter(accepting));
        self.remove_arms(|_, target| !useful[target]);

        let mut kept = IdVec::from_iter([NodeId::ENTRY]);
        let mut renamed = self.nodes.map(|_| None);
        let mut nodes = IdVec::default();
        while nodes.len() < kept.len() {
            let mut node = std::mem::take(&mut self.nodes[kept[NodeId::new(nodes.len())]]);
            for Arm { target, .. } in &mut node.arms {
                *target = *renamed[*target].get_or_insert_with(|| kept.push(*target));
            }
            nodes.push(node);
        }
        self.nodes = nodes;
    }
}
