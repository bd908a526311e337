//! Follows the start rule from one item to the next. It has no conflicts and no guards.

use smallvec::SmallVec;

use crate::engine::interpreter::{self, Driver, Outcome};
use crate::engine::machine::Machine;
use crate::engine::reading::{Parse, Stack};
use crate::engine::{Frame, Job};
use crate::raw::{Kind, Label, ProductionId};
use crate::source::Cursor;
use crate::tables::{Flags, ForkId, GuardId, NameStep, Pc, RowId, Tables};

/// A point of the start rule between two tokens, outside every item.
pub struct List {
    pc: Pc,
    returns: Returns,
}

type Returns = SmallVec<[Pc; 4]>;

/// What a token is to the list.
pub enum Turn {
    /// It is part of a separator, and has been passed.
    Separator,
    /// It is the first that an item sees. The list goes on here after that item.
    Item(Pc),
    End,
    Wrong,
}

impl List {
    pub fn start(job: Job) -> Self {
        Self {
            pc: job.entry,
            returns: Returns::new(),
        }
    }

    /// Goes on at `pc`, after an item.
    #[inline]
    pub fn pass_item(&mut self, job: Job, pc: Pc) {
        self.pc = pc;
        self.returns.clear();
        self.returns.push(job.entry.next());
    }

    #[inline]
    pub fn parse<'a>(&'a self, tables: &'a Tables) -> impl Parse + 'a {
        Stack {
            tables,
            pc: self.pc,
            returns: || self.returns.iter().rev().copied(),
        }
    }

    /// A machine that stands here.
    pub fn machine(&self, job: Job, cursor: Cursor) -> Machine<()> {
        let mut machine = Machine::new(job);
        let frame = |pc| Frame {
            pc,
            ..machine.frame
        };
        machine.frames = self.returns.iter().copied().map(frame).collect();
        (machine.frame.pc, machine.cursor) = (self.pc, cursor);
        machine.frame.depth_left -= machine.frame.depth_left.min(self.returns.len() as u32);
        machine
    }

    /// Deals with a token of `kind`, where `item` is the row of an item. Only a separator moves it.
    #[inline]
    pub fn turn(&mut self, tables: &Tables, item: RowId, kind: Kind) -> Turn {
        let mut walker = Walker {
            item,
            below: &self.returns,
            above: Returns::new(),
        };
        let outcome = interpreter::run(tables, self.pc, kind, &mut walker);
        match outcome {
            Ok(Outcome::Consumed(pc)) => {
                let (kept, above) = (walker.below.len(), walker.above);
                self.returns.truncate(kept);
                self.returns.extend_from_slice(&above);
                self.pc = pc;
                Turn::Separator
            }
            Ok(Outcome::Accepted) => Turn::End,
            Ok(_) => Turn::Wrong,
            Err(turn) => turn,
        }
    }
}

/// Runs the program on top of a list's stack, which it leaves as it is.
struct Walker<'a> {
    item: RowId,
    below: &'a [Pc],
    above: Returns,
}

impl Driver for Walker<'_> {
    type Halt = Turn;

    #[inline]
    fn passes_over(&mut self, row: RowId, after: Pc) -> Result<bool, Turn> {
        match row == self.item {
            true => Err(Turn::Item(after)),
            false => Ok(false),
        }
    }

    fn call(&mut self, _: RowId, resume: Pc, _: bool) -> Result<(), Turn> {
        self.above.push(resume);
        Ok(())
    }

    fn leave(&mut self) -> Result<Pc, Turn> {
        let pc = self.above.pop();
        pc.or_else(|| self.below.split_off_last().copied())
            .ok_or(Turn::Wrong)
    }

    fn fork(&mut self, _: ForkId, _: Pc) -> Result<Pc, Turn> {
        Err(Turn::Wrong)
    }

    fn holds(&mut self, _: GuardId, _: Flags) -> bool {
        false
    }

    fn change_names(&mut self, _: NameStep) -> Kind {
        Kind::UNKNOWN
    }

    fn leaf(&mut self, _: ProductionId, _: Label, _: bool) -> Result<(), Turn> {
        Ok(())
    }
}
