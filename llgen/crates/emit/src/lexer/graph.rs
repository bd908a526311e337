//! The part of the DFA that one generated function runs, as a graph over bytes.

use std::collections::BTreeMap;

use super::bytes::Bytes;
use llgen_analysis::graph::reachable;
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
    /// The bytes before which trailing context gives another result than `accept`.
    pub stops: BTreeMap<TokenId, Bytes>,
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
        let goes_on = !(self.arms.is_empty() && self.run.is_empty());
        self.accept.is_some() && !goes_on && self.stops.is_empty() && self.rare.is_empty()
    }

    /// Whether some text ends here with a result.
    pub fn has_result(&self) -> bool {
        self.accept.is_some() || !self.stops.is_empty()
    }

    pub fn arm_to(&mut self, target: NodeId) -> &mut Bytes {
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
