//! What the search remembers about each position in the input.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;

use super::trail::Trail;
use crate::tables::{Pc, RowId};

/// The index of a token.
type Position = usize;

/// One run of a row from one position.
#[derive(Clone, Copy)]
pub struct RunId(usize);

#[derive(Clone, Copy)]
pub struct EndId(usize);

/// A place where a run can end, with the first choices that lead there.
#[derive(Clone, Copy)]
pub struct End {
    pub position: Position,
    pub trail: Trail,
    pub next: Option<EndId>,
}

#[derive(Clone, Copy, Default)]
struct Run {
    first_and_last: Option<(EndId, EndId)>,
    finished: bool,
}

pub enum Lookup {
    /// Every end is known; this is the first.
    Finished(Option<EndId>),
    /// The row has to be run, recording its ends here if anywhere.
    Run(Option<RunId>),
}

#[derive(Default)]
pub struct Memo {
    run_at: PositionMap<RowId, RunId>,
    runs: Vec<Run>,
    ends: Vec<End>,
    visited: PositionMap<(u64, u32), ()>,
}

impl Memo {
    /// What is known of `row` at `position`. If nothing is, `record` says whether to begin a run.
    #[inline]
    pub fn look_up(&mut self, position: Position, row: RowId, record: bool) -> Lookup {
        match self.run_at.get(position, row).map(|run| self.runs[run.0]) {
            Some(run) if run.finished => Lookup::Finished(run.first_and_last.map(|ends| ends.0)),
            None if record => {
                let run = RunId(self.runs.len());
                self.runs.push(Run::default());
                self.run_at.insert(position, row, run);
                Lookup::Run(Some(run))
            }
            // An unfinished run has matched nothing, and what follows it needs the same row.
            _ => Lookup::Run(None),
        }
    }

    pub fn add_end(&mut self, run: RunId, position: Position, trail: Trail) {
        let (end, next) = (EndId(self.ends.len()), None);
        self.ends.push(End {
            position,
            trail,
            next,
        });
        match &mut self.runs[run.0].first_and_last {
            Some((_, last)) => self.ends[core::mem::replace(last, end).0].next = Some(end),
            none => *none = Some((end, end)),
        }
    }

    pub fn finish(&mut self, run: RunId) {
        self.runs[run.0].finished = true;
    }

    pub fn end(&self, end: EndId) -> End {
        self.ends[end.0]
    }

    /// Notes that a frame stands at `pc`, and gives whether that is for the first time.
    pub fn visit(&mut self, position: Position, serial: u64, pc: Pc) -> bool {
        let is_new = self.visited.get(position, (serial, pc.0)).is_none();
        if is_new {
            self.visited.insert(position, (serial, pc.0), ());
        }
        is_new
    }
}

/// A map whose keys each belong to a position.
///
/// A hash table would miss the cache more often as the input grows. Here each position has a short
/// chain of entries, made at about the same time and so close in memory. Only a very ambiguous
/// grammar fills a chain and spills into the tree.
struct PositionMap<K, V> {
    chains: Vec<Chain>,
    entries: Vec<Entry<K, V>>,
    spilled: BTreeMap<(Position, K), V>,
}

const MAX_CHAIN: u32 = 16;

#[derive(Clone, Copy, Default)]
struct Chain {
    newest: u32,
    len: u32,
}

struct Entry<K, V> {
    key: K,
    value: V,
    older: u32,
}

impl<K, V> Default for PositionMap<K, V> {
    fn default() -> Self {
        Self {
            chains: Vec::new(),
            entries: Vec::new(),
            spilled: BTreeMap::new(),
        }
    }
}

impl<K: Copy + Ord, V: Copy> PositionMap<K, V> {
    #[inline]
    fn get(&self, position: Position, key: K) -> Option<V> {
        let chain = self.chains.get(position)?;
        let mut index = chain.newest;
        for _ in 0..chain.len {
            let entry = &self.entries[index as usize];
            if entry.key == key {
                return Some(entry.value);
            }
            index = entry.older;
        }
        self.spilled.get(&(position, key)).copied()
    }

    fn insert(&mut self, position: Position, key: K, value: V) {
        self.chains
            .resize(self.chains.len().max(position + 1), Chain::default());
        let chain = &mut self.chains[position];
        match u32::try_from(self.entries.len()) {
            Ok(index) if chain.len < MAX_CHAIN => {
                self.entries.push(Entry {
                    key,
                    value,
                    older: chain.newest,
                });
                (chain.newest, chain.len) = (index, chain.len + 1);
            }
            _ => {
                self.spilled.insert((position, key), value);
            }
        }
    }
}
