//! Keeps the entries of a map in order, without knowing their type.
//!
//! It is a sorted list of their positions, cut into short runs so that an insertion moves few.

use std::cmp::Ordering;
use std::slice;

/// A run that grows to this length is cut in two.
const LONGEST_RUN: usize = 512;

#[derive(Clone)]
pub struct Index {
    /// None is empty.
    runs: Vec<Vec<usize>>,
}

/// A place in an [`Index`]. It is good until the index changes.
#[derive(Clone, Copy)]
pub struct Rank {
    run: usize,
    offset: usize,
}

impl Index {
    pub const EMPTY: Self = Self { runs: Vec::new() };

    /// The rank of a key, or else the one that it would get. `compare` says how the entry at a
    /// position compares with that key.
    pub fn search(&self, compare: &dyn Fn(usize) -> Ordering) -> Result<Rank, Rank> {
        let Some((_, later)) = self.runs.split_first() else {
            return Err(Rank { run: 0, offset: 0 });
        };
        let run = later.partition_point(|run| compare(run[0]).is_le());
        match self.runs[run].binary_search_by(|&position| compare(position)) {
            Ok(offset) => Ok(Rank { run, offset }),
            Err(offset) => Err(Rank { run, offset }),
        }
    }

    pub fn first(&self) -> Option<Rank> {
        (!self.runs.is_empty()).then_some(Rank { run: 0, offset: 0 })
    }

    pub fn last(&self) -> Option<Rank> {
        let offset = self.runs.last()?.len() - 1;
        let run = self.runs.len() - 1;
        Some(Rank { run, offset })
    }

    pub fn position(&self, rank: Rank) -> usize {
        self.runs[rank.run][rank.offset]
    }

    pub fn set_position(&mut self, rank: Rank, position: usize) {
        self.runs[rank.run][rank.offset] = position;
    }

    pub fn insert(&mut self, rank: Rank, position: usize) {
        let Some(run) = self.runs.get_mut(rank.run) else {
            return self.runs.push(vec![position]);
        };
        run.insert(rank.offset, position);
        if run.len() == LONGEST_RUN {
            let second_half = run.split_off(LONGEST_RUN / 2);
            self.runs.insert(rank.run + 1, second_half);
        }
    }

    /// Gives the position that was at `rank`.
    pub fn remove(&mut self, rank: Rank) -> usize {
        let position = self.runs[rank.run].remove(rank.offset);
        if self.runs[rank.run].is_empty() {
            self.runs.remove(rank.run);
        }
        position
    }

    pub fn positions(&self) -> Positions<'_> {
        Positions {
            current: [].iter(),
            later: self.runs.iter(),
        }
    }

    pub fn into_positions(self) -> Vec<usize> {
        self.runs.concat()
    }
}

/// The positions of an [`Index`], in order.
#[derive(Clone)]
pub struct Positions<'a> {
    current: slice::Iter<'a, usize>,
    later: slice::Iter<'a, Vec<usize>>,
}

impl Iterator for Positions<'_> {
    type Item = usize;

    fn next(&mut self) -> Option<usize> {
        if self.current.as_slice().is_empty() {
            self.current = self.later.next()?.iter();
        }
        self.current.next().copied()
    }
}
