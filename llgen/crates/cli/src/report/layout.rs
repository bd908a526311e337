//! Lays out a graph without cycles in columns, from left to right, with few crossings (Sugiyama).

use llgen_analysis::graph::Graph;
use llgen_model::id::{Id, IdVec};

const COLUMN_GAP: i64 = 60;
const ROW_GAP: i64 = 12;
/// Passes that draw each box towards its neighbours, from the left and the right in turn.
const SWEEPS: usize = 9;

/// A box, or with no height a stretch of an edge that crosses a column. In pixels.
#[derive(Clone, Copy, Default)]
pub struct Slot {
    pub left: i64,
    pub middle: i64,
    pub width: i64,
    pub height: i64,
}

pub struct Layout {
    /// The nodes by their indices, then the stretches. Each is as wide as its column.
    pub slots: Vec<Slot>,
    /// The slots that each edge runs through.
    pub edges: Vec<Vec<usize>>,
    pub width: i64,
    pub height: i64,
}

/// `sources` has the edges into each node, all from earlier ones. `sizes` are width and height.
pub fn lay_out<I: Id>(sources: &Graph<I>, sizes: &[(i64, i64)]) -> Layout {
    let ranks = ranks(sources);
    let mut columns = vec![Vec::new(); ranks.iter().max().map_or(0, |last| last + 1)];
    let mut slots = Vec::new();
    for (&rank, &(width, height)) in ranks.iter().zip(sizes) {
        columns[rank].push(slots.len());
        slots.push(Slot {
            width,
            height,
            ..Slot::default()
        });
    }
    let mut edges = Vec::new();
    for (target, sources) in sources.entries() {
        for &source in sources {
            let mut path = vec![source.index()];
            for column in &mut columns[ranks[source] + 1..ranks[target]] {
                column.push(slots.len());
                path.push(slots.len());
                slots.push(Slot::default());
            }
            path.push(target.index());
            edges.push(path);
        }
    }
    let mut layout = Layout {
        slots,
        edges,
        width: 0,
        height: 0,
    };
    layout.arrange(&mut columns);
    layout.spread(&columns);
    layout
}

/// The column of each node.
fn ranks<I: Id>(sources: &Graph<I>) -> IdVec<I, usize> {
    let mut ranks = IdVec::<I, usize>::default();
    let mut targets = sources.map(|_| Vec::new());
    for (node, sources) in sources.entries() {
        ranks.push(
            sources
                .iter()
                .map(|&source| ranks[source] + 1)
                .max()
                .unwrap_or(0),
        );
        sources
            .iter()
            .for_each(|&source| targets[source].push(node));
    }
    // A node moves right where that shortens more edges than it lengthens.
    for node in sources.ids().rev() {
        let nearest = targets[node].iter().map(|&target| ranks[target]).min();
        if let Some(nearest) = nearest.filter(|_| targets[node].len() >= sources[node].len()) {
            ranks[node] = nearest - 1;
        }
    }
    ranks
}

impl Layout {
    /// Orders and places the slots of each column.
    fn arrange(&mut self, columns: &mut [Vec<usize>]) {
        let mut neighbours = [
            vec![Vec::new(); self.slots.len()],
            vec![Vec::new(); self.slots.len()],
        ];
        for pair in self.edges.iter().flat_map(|path| path.windows(2)) {
            neighbours[0][pair[1]].push(pair[0]);
            neighbours[1][pair[0]].push(pair[1]);
        }
        for sweep in 0..SWEEPS {
            for column in columns.iter_mut() {
                for &slot in column.iter() {
                    let others = &neighbours[sweep % 2][slot];
                    let sum: i64 = others.iter().map(|&other| self.slots[other].middle).sum();
                    if let Some(mean) = sum.checked_div(others.len() as i64) {
                        self.slots[slot].middle = mean;
                    }
                }
                column.sort_by_key(|&slot| self.slots[slot].middle);
                self.separate(column);
            }
            columns.reverse();
        }
        if SWEEPS % 2 == 1 {
            columns.reverse();
        }
    }

    /// Moves the slots of a column as little as keeps them apart and in order.
    fn separate(&mut self, column: &[usize]) {
        // With the room that those before it need taken off, no slot may lie above an earlier one.
        // Slots that would are pooled at their mean; a pool is its sum and its count.
        let mut pools = Vec::<(i64, i64)>::new();
        let mut offsets = Vec::new();
        let mut used = 0;
        for &slot in column {
            let Slot { middle, height, .. } = self.slots[slot];
            offsets.push(used + height / 2);
            let mut pool = (middle - used - height / 2, 1);
            while let Some(above) = pools.pop_if(|above| above.0 / above.1 > pool.0 / pool.1) {
                pool = (pool.0 + above.0, pool.1 + above.1);
            }
            pools.push(pool);
            used += height + ROW_GAP;
        }
        let means = pools
            .into_iter()
            .flat_map(|(sum, count)| (0..count).map(move |_| sum / count));
        for ((&slot, offset), mean) in column.iter().zip(offsets).zip(means) {
            self.slots[slot].middle = mean + offset;
        }
    }

    /// Sets the columns side by side, and moves the picture to the origin.
    fn spread(&mut self, columns: &[Vec<usize>]) {
        let top = self
            .slots
            .iter()
            .map(|slot| slot.middle - slot.height / 2)
            .min()
            .unwrap_or(0);
        let mut left = 0;
        for column in columns {
            let width = column
                .iter()
                .map(|&slot| self.slots[slot].width)
                .max()
                .unwrap_or(0);
            for &slot in column {
                let slot = &mut self.slots[slot];
                (slot.left, slot.width, slot.middle) = (left, width, slot.middle - top);
                self.height = self.height.max(slot.middle + slot.height / 2);
            }
            self.width = left + width;
            left = self.width + COLUMN_GAP;
        }
    }
}
