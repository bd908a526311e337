//! Directed graphs over ids, walked without recursion.

use llgen_model::id::{Id, IdVec};

/// For each node, the nodes that it has an edge to.
pub type Graph<I> = IdVec<I, Vec<I>>;

/// Which nodes can be reached from `roots`.
pub fn reachable<I: Id>(graph: &Graph<I>, roots: &[I]) -> IdVec<I, bool> {
    let mut reached = graph.map(|_| false);
    let mut pending = roots.to_vec();
    while let Some(node) = pending.pop() {
        if !std::mem::replace(&mut reached[node], true) {
            pending.extend(&graph[node]);
        }
    }
    reached
}

/// The strongly connected components, each after all that it has an edge to (Tarjan).
pub fn components<I: Id>(graph: &Graph<I>) -> Vec<Vec<I>> {
    const UNSEEN: usize = 0;
    const DONE: usize = usize::MAX;

    let mut components = Vec::new();
    // For a node on `open`, the least height on it that the node is known to reach.
    let mut low = graph.map(|_| UNSEEN);
    let mut open = Vec::new();
    let mut path = Vec::new();
    for root in graph.ids() {
        let mut entering = (low[root] == UNSEEN).then_some(root);
        loop {
            if let Some(node) = entering.take() {
                open.push(node);
                low[node] = open.len();
                path.push((node, open.len(), graph[node].iter().peekable()));
            }
            let Some((node, height, edges)) = path.last_mut() else {
                break;
            };
            match edges.peek() {
                Some(&&next) if low[next] == UNSEEN => entering = Some(next),
                Some(&&next) => {
                    low[*node] = low[*node].min(low[next]);
                    edges.next();
                }
                None => {
                    if low[*node] == *height {
                        let component = open.split_off(*height - 1);
                        component.iter().for_each(|&member| low[member] = DONE);
                        components.push(component);
                    }
                    path.pop();
                }
            }
        }
    }
    components
}
