//! Finds the nodes of the NFA that can be reached without reading a character.

use super::nfa::{Nfa, Node, NodeId, Position};
use llgen_model::id::{Id, IdVec};

/// The indices of nodes that read, test or accept, pattern by pattern. Within a lazy pattern they
/// are in the order in which it prefers them.
///
/// Plain integers hash in one pass, which an unoptimised build feels.
pub type Subset = Vec<u32>;

pub fn nodes(subset: &[u32]) -> impl Iterator<Item = NodeId> + Clone {
    subset.iter().map(|&node| NodeId::new(node as usize))
}

pub struct Closures<'a> {
    nfa: &'a Nfa<'a>,
    has_lazy: bool,
    /// The value of `steps` when the last search to visit each node began.
    visited: IdVec<NodeId, usize>,
    /// The work done so far.
    pub steps: usize,
}

impl<'a> Closures<'a> {
    pub fn new(nfa: &'a Nfa<'a>) -> Self {
        Self {
            nfa,
            has_lazy: nfa.patterns.iter().any(|pattern| pattern.is_lazy),
            visited: nfa.nodes.map(|_| 0),
            steps: 0,
        }
    }

    /// All that follows from `roots`, which come best first, at a `position` in the text.
    pub fn of(&mut self, roots: Vec<NodeId>, position: Position) -> Subset {
        self.steps += 1;
        let stamp = self.steps;
        let mut pending = roots;
        pending.reverse();
        let mut subset = Vec::new();
        while let Some(id) = pending.pop() {
            self.steps += 1;
            if std::mem::replace(&mut self.visited[id], stamp) == stamp {
                continue;
            }
            match &self.nfa.nodes[id] {
                Node::Split(choices) => pending.extend(choices.iter().rev()),
                Node::Anchor(wanted, next) if *wanted <= position => pending.push(*next),
                Node::Anchor(..) => {}
                _ => subset.push(id.index() as u32),
            }
        }
        if self.has_lazy {
            self.keep_preferred(&mut subset);
        } else {
            subset.sort_unstable();
        }
        subset
    }

    /// Sorts `subset`. Once a lazy pattern has matched, it drops all that it likes less.
    fn keep_preferred(&self, subset: &mut Subset) {
        let nfa = self.nfa;
        let owner = |node: u32| nfa.owners[NodeId::new(node as usize)];
        subset.sort_by_key(|&node| match nfa.patterns[owner(node)].is_lazy {
            true => (owner(node), 0),
            false => (owner(node), node),
        });
        let mut matched = None;
        subset.retain(|&node| {
            let is_kept = matched != Some(owner(node));
            let accepts = matches!(nfa.nodes[NodeId::new(node as usize)], Node::Accept);
            if accepts && nfa.patterns[owner(node)].is_lazy {
                matched = Some(owner(node));
            }
            is_kept
        });
    }
}
