//! Finds the loops and labelled blocks that run a graph without a state variable.
//!
//! A node's code sits inside the code of its immediate dominator: in an arm if that is the only
//! way in, and otherwise after a block that the arms break out of. An arm back to a dominator
//! continues that node's loop. A loop with several ways in is first given one, by copying its nodes.

use super::graph::{Graph, Node, NodeId};
use llgen_analysis::graph::reachable;
use llgen_model::id::{Id, IdVec};

/// The deepest that blocks may nest. Printing and compiling them both recurse.
const DEPTH: usize = 20;
/// The most labelled blocks around one node.
const JOINS: usize = 10;
/// The most nodes that are copied in one graph.
const COPIES: usize = 64;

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

/// A graph that can be written as code.
pub struct Arranged {
    pub nodes: IdVec<NodeId, Node>,
    pub places: IdVec<NodeId, Placement>,
}

impl Arranged {
    /// Whether it leaves everything to the tables.
    pub fn is_empty(&self) -> bool {
        self.nodes.len() == 1 && !self.nodes[NodeId::ENTRY].has_result()
    }
}

/// Lays `graph` out, after cutting the arms that would make it irreducible or too deep.
pub fn arrange(graph: Graph) -> Arranged {
    let mut graph = untangled(graph.clone()).unwrap_or(graph);
    loop {
        let layout = Layout::new(&graph);
        let too_deep = layout.too_deep(&graph);
        let is_rare = |source, target| too_deep[target] || layout.enters_loop(source, target);
        let is_fine = |id: NodeId| {
            graph.nodes[id]
                .arms
                .iter()
                .all(|arm| !is_rare(id, arm.target))
        };
        if graph.nodes.ids().all(is_fine) {
            let (nodes, places) = (graph.nodes, layout.places);
            return Arranged { nodes, places };
        }
        graph.cut(is_rare);
    }
}

/// `graph` with no arm into the middle of a loop, if a few copies of nodes are enough for that.
fn untangled(mut graph: Graph) -> Option<Graph> {
    let mut copies = 0;
    while copies <= COPIES {
        let layout = Layout::new(&graph);
        let tangle = graph.nodes.entries().find_map(|(source, node)| {
            let mut targets = node.arms.iter().map(|arm| arm.target);
            Some((source, targets.find(|&it| layout.enters_loop(source, it))?))
        });
        let Some((source, head)) = tangle else {
            return Some(graph);
        };
        let above = layout.common_dominator(source, head);
        copies += copy_loop(&mut graph, head, above).max(1);
    }
    None
}

/// Makes `head` the only way into its loop below the node `above`. Each other way in leads to a
/// copy of the rest of the loop, and from there to `head`. Gives how many nodes that adds.
fn copy_loop(graph: &mut Graph, head: NodeId, above: NodeId) -> usize {
    let (mut targets, mut sources) = (graph.nodes.map(|_| vec![]), graph.nodes.map(|_| vec![]));
    for (id, node) in graph.nodes.entries() {
        for arm in node.arms.iter().filter(|arm| arm.target != above) {
            targets[id].push(arm.target);
            sources[arm.target].push(id);
        }
    }
    let (after, before) = (reachable(&targets, &[head]), reachable(&sources, &[head]));
    let count = graph.nodes.len();
    let copies = IdVec::<NodeId, _>::from_iter(graph.nodes.ids().map(|id| {
        let is_copied = after[id] && before[id] && id != head;
        is_copied.then(|| graph.nodes.push(graph.nodes[id].clone()))
    }));
    for id in graph.nodes.ids() {
        let is_in_loop = id == head || copies.get(id.index()).is_some_and(Option::is_some);
        for arm in graph.nodes[id].arms.iter_mut().filter(|_| !is_in_loop) {
            arm.target = copies[arm.target].unwrap_or(arm.target);
        }
    }
    graph.prune();
    graph.nodes.len().saturating_sub(count)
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
        self.places[target].rank <= self.places[source].rank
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
            let branches = graph.nodes[parent].required_arm().is_none();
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
