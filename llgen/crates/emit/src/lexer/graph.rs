//! The part of the DFA that one generated function runs, as a graph over bytes.

use std::collections::BTreeMap;

use super::bytes::Bytes;
use llgen_analysis::graph::reachable;
use llgen_lexer::StateId;
use llgen_model::grammar::TokenId;
use llgen_model::id::{Id, IdVec, id};

id! {
    /// A node of a [`Graph`].
    NodeId
}

impl NodeId {
    /// Stands before the token's first byte. No arm leads to it.
    pub const ENTRY: Self = Self(0);
}

/// Every node but the entry is reachable, and can reach one that has a result.
#[derive(Clone)]
pub struct Graph {
    pub nodes: IdVec<NodeId, Node>,
}

#[derive(Clone, Default)]
pub struct Node {
    /// Set if the node looks at no byte, but has an arm for each [`Bytes::verdict`] of this test.
    pub test: Option<Test>,
    /// The result for any byte not named below. `None` leaves the token to the tables.
    pub otherwise: Option<End>,
    /// The bytes that lead back to this node.
    pub run: Bytes,
    pub arms: Vec<Arm>,
    /// The bytes before which trailing context gives another result than `otherwise`.
    pub stops: BTreeMap<End, Bytes>,
    /// The bytes that leave the token to the tables.
    pub rare: Bytes,
}

/// A test of the text around the current offset.
#[derive(Clone, Copy)]
pub enum Test {
    LineStart,
    LineEnd,
    InputEnd,
    WordBoundary,
    /// Its automaton starts in this state.
    Lookahead(StateId),
}

/// The result of a function.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum End {
    /// This token ends here, or the lookahead has matched.
    Token(TokenId),
    /// The latest token that an arm has noted. If there is none, the tables decide.
    Shorter,
    /// No token of a hidden mode matches, or the lookahead does not.
    Mismatch,
    /// The latest token that an arm has noted, or else a mismatch.
    ShorterOrMismatch,
}

#[derive(Clone, Copy)]
pub struct Arm {
    pub bytes: Bytes,
    pub target: NodeId,
    /// Whether it moves past the character. An arm to a test does not.
    pub reads: bool,
    /// A token that ends before the character, to go back to if no longer one matches.
    pub shorter: Option<TokenId>,
}

impl Node {
    /// Whether the function ends here, whatever follows.
    pub fn is_leaf(&self) -> bool {
        let goes_on = !(self.arms.is_empty() && self.run.is_empty());
        self.otherwise.is_some() && !goes_on && self.stops.is_empty() && self.rare.is_empty()
    }

    /// Whether some text ends here with a result.
    pub fn has_result(&self) -> bool {
        self.otherwise.is_some() || !self.stops.is_empty()
    }

    /// The only way on, if every other byte fails alike and it does not matter just where.
    pub fn required_arm(&self) -> Option<Arm> {
        let fails_alike = match self.otherwise {
            None => true,
            Some(end) => end == End::Shorter && self.rare.is_empty(),
        };
        let is_plain = fails_alike && self.test.is_none() && self.stops.is_empty();
        match self.arms[..] {
            [arm] if is_plain && arm.reads && arm.shorter.is_none() => Some(arm),
            _ => None,
        }
    }

    /// Adds `arm`, or only its bytes to one that does the same.
    pub fn add_arm(&mut self, arm: Arm) {
        let effect = |arm: &Arm| (arm.target, arm.reads, arm.shorter);
        match self.arms.iter_mut().find(|it| effect(it) == effect(&arm)) {
            Some(known) => known.bytes.add(arm.bytes),
            None => self.arms.push(arm),
        }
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
    pub fn prune(&mut self) {
        let mut sources = self.nodes.map(|_| Vec::new());
        for (id, node) in self.nodes.entries() {
            node.arms
                .iter()
                .for_each(|arm| sources[arm.target].push(id));
        }
        let accepting = self.nodes.ids().filter(|&id| self.nodes[id].has_result());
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
