//! Finds the loops and labelled blocks that run a graph without a state variable.
//!
//! A node's code sits inside the code of its immediate dominator: in an arm if that is the only
//! way in, and otherwise after a block that the arms break out of. An arm back to a dominator
//! continues that node's loop.

use super::graph::{Graph, NodeId};
use llgen_model::id::IdVec;

/// The deepest that blocks may nest. Printing and compiling them both recurse.
const DEPTH: usize = 20;
/// The most labelled blocks around one node.
const JOINS: usize = 10;

/// Where a node's code goes.
#[derive(Clone, Default)]
pub struct Placement {
    /// Whether some arm comes back to the node.
    pub is_loop: bool,
    /// Whether several arms go forward to it. A leaf is just written again.
    pub is_join: bool,
    /// The joins that it immediately dominates, in the order of their code.
    pub joins: Vec<NodeId>,
    /// Its position in reverse postorder.
    pub rank: usize,
}

/// Lays `graph` out, after cutting the arms that would make it irreducible or too deep.
pub fn arrange(graph: &mut Graph) -> IdVec<NodeId, Placement> {
    loop {
        let layout = Layout::new(graph);
        let too_deep = layout.too_deep(graph);
        let is_rare = |source, target| too_deep[target] || layout.enters_loop(source, target);
        let is_fine = |id: NodeId| {
            graph.nodes[id]
                .arms
                .iter()
                .all(|arm| !is_rare(id, arm.target))
        };
        if graph.nodes.ids().all(is_fine) {
            return layout.places;
        }
        graph.cut(is_rare);
    }
}

struct Layout {
    order: Vec<NodeId>,
    places: IdVec<NodeId, Placement>,
    /// By the forward arms alone. The entry has none.
    dominators: IdVec<NodeId, Option<NodeId>>,
}

impl Layout {
    fn new(graph: &Graph) -> Self {
        let mut layout = Self {
            order: reverse_postorder(graph),
            places: graph.nodes.map(|_| Placement::default()),
            dominators: graph.nodes.map(|_| None),
        };
        for (rank, &node) in layout.order.iter().enumerate() {
            layout.places[node].rank = rank;
        }
        for &node in &layout.order {
            if let (true, Some(dominator)) = (layout.places[node].is_join, layout.dominators[node])
            {
                layout.places[dominator].joins.push(node);
            }
            for target in graph.nodes[node].arms.iter().map(|arm| arm.target) {
                if layout.goes_back(node, target) {
                    layout.places[target].is_loop = true;
                } else if let Some(other) = layout.dominators[target] {
                    layout.places[target].is_join = !graph.nodes[target].is_leaf();
                    layout.dominators[target] = Some(layout.common_dominator(node, other));
                } else {
                    layout.dominators[target] = Some(node);
                }
            }
        }
        layout
    }

    fn goes_back(&self, source: NodeId, target: NodeId) -> bool {
        self.places[target].rank < self.places[source].rank
    }

    fn common_dominator(&self, mut a: NodeId, mut b: NodeId) -> NodeId {
        while a != b {
            let later = if self.goes_back(a, b) { &mut a } else { &mut b };
            *later = self.dominators[*later].unwrap_or(NodeId::ENTRY);
        }
        a
    }

    /// Whether the arm goes back into the middle of a loop, which Rust cannot express.
    fn enters_loop(&self, source: NodeId, target: NodeId) -> bool {
        self.goes_back(source, target) && self.common_dominator(source, target) != target
    }

    fn too_deep(&self, graph: &Graph) -> IdVec<NodeId, bool> {
        let mut depths = graph.nodes.map(|_| 0);
        let mut too_deep = graph.nodes.map(|_| false);
        for &node in &self.order {
            let Some(parent) = self.dominators[node] else {
                continue;
            };
            let Placement { is_loop, joins, .. } = &self.places[parent];
            let branches = graph.nodes[parent].arms.len() > 1 || graph.nodes[parent].has_result();
            let levels = joins.len().min(JOINS) + usize::from(*is_loop) + usize::from(branches);
            depths[node] = depths[parent] + levels;
            too_deep[node] = depths[node] > DEPTH || joins.iter().skip(JOINS).any(|&j| j == node);
        }
        too_deep
    }
}

fn reverse_postorder(graph: &Graph) -> Vec<NodeId> {
    let mut seen = graph.nodes.map(|_| false);
    let mut order = Vec::new();
    let mut path = vec![(NodeId::ENTRY, graph.nodes[NodeId::ENTRY].arms.iter())];
    while let Some((node, arms)) = path.last_mut() {
        match arms.find(|arm| !seen[arm.target]) {
            Some(arm) => {
                seen[arm.target] = true;
                path.push((arm.target, graph.nodes[arm.target].arms.iter()));
            }
            None => {
                order.push(*node);
                path.pop();
            }
        }
    }
    order.reverse();
    order
}
