//! Merges the states that no text tells apart, by Hopcroft's algorithm on ranges of classes.

use std::collections::BTreeMap;

use super::dfa::{Dfa, Edge, Outcome, State, StateId};
use llgen_model::id::{Id, IdVec, id};

id! {
    /// A set of states that have not been told apart so far.
    BlockId
}

/// The least DFA that gives the same tokens. Each of its live states can reach a token's end.
pub fn minimise(dfa: &Dfa) -> Dfa {
    let outcomes = dfa.outcomes(|state| Outcome::of(state.tokens()));
    let is_live = |state: StateId| outcomes[state] != Outcome::Nothing;

    let mut by_tokens: BTreeMap<_, Vec<_>> = BTreeMap::new();
    for (id, state) in dfa.states.entries().filter(|&(id, _)| is_live(id)) {
        let tokens = (state.accept, state.condition);
        by_tokens.entry(tokens).or_default().push(id);
    }
    let mut partition = Partition {
        blocks: IdVec::default(),
        positions: dfa.states.map(|_| (BlockId::new(0), 0)),
        pending: Vec::new(),
    };
    for members in by_tokens.into_values() {
        let block = partition.add(members);
        partition.schedule(block);
    }
    partition.refine(dfa);

    let mut numbers = partition.blocks.map(|_| None);
    let mut survivors = IdVec::from_iter([StateId::DEAD]);
    let mut renamed = dfa.states.map(|_| StateId::DEAD);
    for id in dfa.states.ids().filter(|&id| is_live(id)) {
        renamed[id] = *numbers[partition.positions[id].0].get_or_insert_with(|| survivors.push(id));
    }
    let states = survivors.map(|&id| {
        let state = &dfa.states[id];
        let mut edges = Vec::new();
        for &edge in state.edges.iter().filter(|edge| is_live(edge.target)) {
            let target = renamed[edge.target];
            Edge { target, ..edge }.append_to(&mut edges);
        }
        State { edges, ..*state }
    });
    let starts = dfa.starts.map(|starts| starts.map(|start| renamed[start]));
    let conditions = dfa.conditions.map(|test| test.map(|start| renamed[start]));
    Dfa {
        states,
        starts,
        conditions,
    }
}

struct Partition {
    blocks: IdVec<BlockId, Block>,
    /// Each live state's block, and its index among the members.
    positions: IdVec<StateId, (BlockId, usize)>,
    pending: Vec<BlockId>,
}

struct Block {
    members: Vec<StateId>,
    /// Whether the other blocks are yet to be split by their edges into this one.
    pending: bool,
}

impl Partition {
    fn refine(&mut self, dfa: &Dfa) {
        let incoming = dfa.incoming();
        let mut entering = dfa.states.map(|_| Vec::new());
        while let Some(splitter) = self.pending.pop() {
            self.blocks[splitter].pending = false;
            let mut sources = Vec::new();
            for &member in &self.blocks[splitter].members {
                for &(source, edge) in &incoming[member] {
                    if entering[source].is_empty() {
                        sources.push(source);
                    }
                    entering[source].push((edge.first.index(), edge.last.index() + 1));
                }
            }

            let mut groups: BTreeMap<BlockId, BTreeMap<_, Vec<_>>> = BTreeMap::new();
            for source in sources {
                let classes = std::mem::take(&mut entering[source]);
                let block = self.positions[source].0;
                if self.blocks[block].members.len() > 1 {
                    let groups = groups.entry(block).or_default();
                    groups.entry(bounds(classes)).or_default().push(source);
                }
            }
            for (block, groups) in groups {
                self.split(block, groups.into_values());
            }
        }
    }

    /// Moves each group of members out to a block of its own.
    fn split(&mut self, block: BlockId, groups: impl Iterator<Item = Vec<StateId>>) {
        let mut parts = vec![block];
        for group in groups {
            let members = &mut self.blocks[block].members;
            if group.len() == members.len() {
                break;
            }
            for &state in &group {
                let index = self.positions[state].1;
                members.swap_remove(index);
                if let Some(&moved) = members.get(index) {
                    self.positions[moved].1 = index;
                }
            }
            parts.push(self.add(group));
        }
        // Splitting by a block and by all its parts but one also splits by that one.
        if !self.blocks[block].pending {
            parts.sort_by_key(|&part| self.blocks[part].members.len());
            parts.pop();
        }
        parts.into_iter().for_each(|part| self.schedule(part));
    }

    fn add(&mut self, members: Vec<StateId>) -> BlockId {
        for (index, &state) in members.iter().enumerate() {
            self.positions[state] = (BlockId::new(self.blocks.len()), index);
        }
        let pending = false;
        self.blocks.push(Block { members, pending })
    }

    fn schedule(&mut self, block: BlockId) {
        if !std::mem::replace(&mut self.blocks[block].pending, true) {
            self.pending.push(block);
        }
    }
}

/// Where the union of disjoint half-open `ranges` begins and ends, by turns.
fn bounds(mut ranges: Vec<(usize, usize)>) -> Vec<usize> {
    ranges.sort();
    let mut bounds = Vec::new();
    for (start, end) in ranges {
        if bounds.pop_if(|last| *last == start).is_none() {
            bounds.push(start);
        }
        bounds.push(end);
    }
    bounds
}
