//! What a depth-first search has left to try, and what it remembers.
//!
//! It never runs a row twice from one position, since it knows where the first run could end. It
//! never comes to one point of a call twice, since the first arrival has failed. That makes it
//! polynomial.

use alloc::vec::Vec;

use hashbrown::{HashMap, HashSet};

use super::calls::CallId;
use super::history::History;
use crate::raw::{Kind, RawToken};
use crate::source::{Cursor, Scopes};
use crate::tables::{Flags, Pc, RowId};

/// Where in a call two threads can meet.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Point {
    /// They have come back from a call.
    Resume(Pc),
    /// They jump to a row.
    Row(RowId, Flags),
    /// They end the call.
    End,
}

/// Threads that make equal visits on one token have one future.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Visit {
    pub point: Point,
    pub call: CallId,
    pub scopes: Scopes,
}

/// What a thread makes of its next token, which the declared names can change on its way there.
#[derive(Clone, Copy)]
pub struct Sight {
    pub kind: Kind,
    pub scopes: Scopes,
}

/// A thread that has yet to be run on its next token.
#[derive(Clone, Copy)]
pub struct Task {
    pub pc: Pc,
    pub call: CallId,
    pub history: History,
    pub sight: Sight,
    /// Whether it has just come back from a call, as another thread may have.
    pub has_returned: bool,
}

/// A next token, with the cursor after it.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Position(usize);

pub struct Untried {
    pub task: Task,
    pub position: Position,
}

/// One way for a call to end.
#[derive(Clone, Copy)]
pub struct End {
    pub position: Position,
    pub history: History,
    pub sight: Sight,
}

#[derive(Default)]
pub struct Memo {
    positions: Vec<(RawToken, Cursor)>,
    /// The positions at which lexing goes on from each offset.
    by_offset: HashMap<usize, Vec<Position>>,
    /// That of the task that is being run.
    pub current: Position,
    /// The next is last. Each comes with the number of calls that were unfinished before it.
    untried: Vec<(Untried, usize)>,
    visited: HashSet<(Position, Visit)>,
    /// The calls that may yet end in another way, oldest first.
    unfinished: Vec<(Position, RowId, CallId)>,
    finished: HashMap<(Position, RowId), Vec<CallId>>,
    /// The offsets of the soft keywords that have been tried as keywords alone.
    pub keywords: HashSet<usize>,
    /// In the order of their derivations.
    ends: HashMap<u32, Vec<End>>,
}

impl Memo {
    pub fn position(&mut self, token: RawToken, after: Cursor) -> Position {
        let known = self.by_offset.entry(after.at).or_default();
        let found = known
            .iter()
            .find(|position| self.positions[position.0] == (token, after));
        found.copied().unwrap_or_else(|| {
            known.push(Position(self.positions.len()));
            self.positions.push((token, after));
            Position(self.positions.len() - 1)
        })
    }

    pub fn push(&mut self, untried: Untried) {
        self.untried.push((untried, self.unfinished.len()));
    }

    /// The next task, with its token and the cursor after that. The calls that were begun after it
    /// was put aside have now ended in every way that they can.
    pub fn next(&mut self) -> Option<(Task, RawToken, Cursor)> {
        let (Untried { task, position }, older) = self.untried.pop()?;
        for (start, row, call) in self.unfinished.drain(older..) {
            self.finished.entry((start, row)).or_default().push(call);
        }
        self.current = position;
        let (token, after) = self.positions[position.0];
        Some((task, token, after))
    }

    /// Notes a thread's `visit`. Whether it is the first.
    pub fn visit(&mut self, visit: Visit) -> bool {
        self.visited.insert((self.current, visit))
    }

    pub fn begin(&mut self, row: RowId, call: CallId) {
        self.unfinished.push((self.current, row, call));
    }

    pub fn end(&mut self, call: CallId, history: History, sight: Sight) {
        let position = self.current;
        self.ends.entry(call.0).or_default().push(End {
            position,
            history,
            sight,
        });
    }

    /// The ends of a finished call of `row` from here, if one `serves`.
    pub fn ends(&self, row: RowId, mut serves: impl FnMut(CallId) -> bool) -> Option<Vec<End>> {
        let call = self
            .finished
            .get(&(self.current, row))?
            .iter()
            .find(|&&call| serves(call))?;
        Some(self.ends.get(&call.0).cloned().unwrap_or_default())
    }
}
