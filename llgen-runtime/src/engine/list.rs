//! Follows the start rule of a stream from one item to the next.
//!
//! Outside its items that rule has no conflicts, no guards and no recursion. So it can stand at only
//! a few points, and what each token does at each is worked out once.

use alloc::vec::Vec;

use super::interpreter::{self, Driver, Outcome};
use super::machine::Machine;
use super::reading::{Parse, Stack};
use super::{Frame, Job};
use crate::raw::{Kind, Label, ProductionId};
use crate::source::Cursor;
use crate::tables::{Flags, ForkId, GuardId, NameStep, Pc, RowId, Tables};

/// The points that have been met.
pub struct List {
    item: RowId,
    /// The stack at each, with the next position on top.
    stacks: Vec<Vec<Pc>>,
    /// By point, and then by kind.
    turns: Vec<Option<Turn>>,
}

/// A place in the start rule between two tokens, outside every item.
#[derive(Clone, Copy)]
pub struct Point(u32);

impl Point {
    pub const START: Self = Self(0);
}

/// What a token is to the list.
#[derive(Clone, Copy)]
pub enum Turn {
    /// It is part of a separator, and leads to this point.
    Separator(Point),
    /// It is the first that an item sees. That item leads to this point.
    Item(Point),
    End,
    Wrong,
}

impl List {
    pub fn new(tables: &Tables, job: Job, item: RowId) -> Self {
        let (stacks, turns) = (Vec::new(), Vec::new());
        let mut list = Self {
            item,
            stacks,
            turns,
        };
        list.point(tables, Vec::from([job.entry]));
        list
    }

    /// What remains to be parsed at `point`, from the bottom up. It is never empty.
    #[inline]
    pub fn stack(&self, point: Point) -> &[Pc] {
        &self.stacks[point.0 as usize]
    }

    #[inline]
    pub fn parse<'a>(&'a self, tables: &'a Tables, point: Point) -> impl Parse + 'a {
        Stack {
            tables,
            pc: Pc::RETURN,
            returns: move || self.stack(point).iter().rev().copied(),
        }
    }

    /// A machine that stands at `point`.
    pub fn machine(&self, job: Job, point: Point, cursor: Cursor) -> Machine<()> {
        let mut machine = Machine::new(job);
        for (&pc, open) in self.stack(point).iter().zip(0..) {
            let depth_left = machine.frame.depth_left.saturating_sub(open);
            machine.frames.push(Frame {
                pc,
                depth_left,
                floor: 0,
            });
        }
        machine.frame = machine.frames.pop().unwrap_or(machine.frame);
        machine.cursor = cursor;
        machine
    }

    /// What a token of `kind` is at `point`.
    #[inline]
    pub fn turn(&mut self, tables: &Tables, point: Point, kind: Kind) -> Turn {
        let index = point.0 as usize * tables.tokens.len() + kind.index();
        self.turns[index].unwrap_or_else(|| {
            let turn = self.find_turn(tables, point, kind);
            *self.turns[index].insert(turn)
        })
    }

    #[cold]
    fn find_turn(&mut self, tables: &Tables, point: Point, kind: Kind) -> Turn {
        let (item, stack) = (self.item, self.stack(point).to_vec());
        let mut walker = Walker { item, stack };
        let (turn, pc): (fn(Point) -> Turn, _) =
            match interpreter::run(tables, Pc::RETURN, kind, &mut walker) {
                Ok(Outcome::Consumed(pc)) => (Turn::Separator, pc),
                Err(Some(pc)) => (Turn::Item, pc),
                Ok(Outcome::Accepted) => return Turn::End,
                Ok(_) | Err(None) => return Turn::Wrong,
            };
        walker.stack.push(pc);
        turn(self.point(tables, walker.stack))
    }

    fn point(&mut self, tables: &Tables, stack: Vec<Pc>) -> Point {
        let known = self.stacks.iter().position(|known| *known == stack);
        Point(known.unwrap_or_else(|| {
            self.stacks.push(stack);
            self.turns
                .resize(self.stacks.len() * tables.tokens.len(), None);
            self.stacks.len() - 1
        }) as u32)
    }
}

/// Runs the program up to an item.
struct Walker {
    item: RowId,
    stack: Vec<Pc>,
}

impl Driver for Walker {
    /// Where the list goes on after an item, if it has come to one.
    type Halt = Option<Pc>;

    #[inline]
    fn passes_over(&mut self, row: RowId, after: Pc) -> Result<bool, Self::Halt> {
        match row == self.item {
            true => Err(Some(after)),
            false => Ok(false),
        }
    }

    fn call(&mut self, _: RowId, resume: Pc, _: bool) -> Result<(), Self::Halt> {
        self.stack.push(resume);
        Ok(())
    }

    fn leave(&mut self) -> Result<Pc, Self::Halt> {
        self.stack.pop().ok_or(None)
    }

    fn fork(&mut self, _: ForkId, _: Pc) -> Result<Pc, Self::Halt> {
        Err(None)
    }

    fn holds(&mut self, _: GuardId, _: Flags) -> bool {
        false
    }

    fn change_names(&mut self, _: NameStep) -> Kind {
        Kind::UNKNOWN
    }

    fn leaf(&mut self, _: ProductionId, _: Label, _: bool) -> Result<(), Self::Halt> {
        Ok(())
    }
}
