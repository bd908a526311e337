//! Which tokens can come next.

use alloc::vec::Vec;

use super::interpreter::{self, Driver, Outcome};
use crate::raw::{Kind, Label, ProductionId, RawToken};
use crate::tables::{ForkId, Miss, Pc, RowId, Tables};

/// Something that the program waits for: one token, or any in the FIRST set of a row.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Awaited {
    Token(Kind),
    Row(RowId),
}

impl Awaited {
    #[inline]
    pub fn takes(self, tables: &Tables, kind: Kind) -> bool {
        match self {
            Self::Token(own) => own == kind,
            Self::Row(row) => tables.cell(row, kind).is_some(),
        }
    }
}

/// Passes over the rows that can match nothing, and changes no stack.
struct Probe<'t, Returns, Test> {
    tables: &'t Tables,
    returns: Returns,
    test: Test,
}

impl<Returns: Iterator<Item = Pc>, Test: FnMut(Awaited) -> bool> Driver
    for Probe<'_, Returns, Test>
{
    /// Whether the test has passed.
    type Halt = bool;

    #[inline]
    fn passes_over(&mut self, row: RowId, _: Pc) -> Result<bool, bool> {
        let passed = (self.test)(Awaited::Row(row));
        if passed || self.tables.row(row).miss == Miss::Fails {
            return Err(passed);
        }
        Ok(true)
    }

    #[inline]
    fn leave(&mut self) -> Result<Pc, bool> {
        self.returns.next().ok_or(false)
    }

    // It enters no row, so it comes to none of these.
    fn call(&mut self, _: RowId, _: Pc, _: bool) -> Result<(), bool> {
        Err(false)
    }

    fn fork(&mut self, _: ForkId, _: Pc) -> Result<Pc, bool> {
        Err(false)
    }

    fn leaf(&mut self, _: ProductionId, _: Label, _: bool) -> Result<(), bool> {
        Err(false)
    }
}

/// Whether `test` holds for anything that is awaited at `pc`, which it is shown nearest first.
/// `returns` is the stack, from the top.
#[inline]
pub fn any_awaited(
    tables: &Tables,
    pc: Pc,
    returns: impl Iterator<Item = Pc>,
    test: impl FnMut(Awaited) -> bool,
) -> bool {
    let mut probe = Probe {
        tables,
        returns,
        test,
    };
    match interpreter::run(tables, pc, Kind::UNKNOWN, &mut probe) {
        Ok(Outcome::Lacks { kind, .. }) => (probe.test)(Awaited::Token(kind)),
        Ok(_) => false,
        Err(passed) => passed,
    }
}

/// Whether a token of `kind` can come next at `pc`.
#[inline]
pub fn can_take(tables: &Tables, pc: Pc, returns: impl Iterator<Item = Pc>, kind: Kind) -> bool {
    any_awaited(tables, pc, returns, |awaited| awaited.takes(tables, kind))
}

/// The tokens that could stand at one position.
#[derive(Clone, Default)]
pub struct Expected {
    /// In order, without repeats.
    pub awaited: Vec<Awaited>,
    /// A soft keyword just before, which would have fitted as the token that it stands for.
    pub misread_keyword: Option<RawToken>,
}

impl Expected {
    /// Adds what is awaited at `pc`, and gives how much that is. `pop` gives the stack, from the top.
    pub fn add(&mut self, tables: &Tables, pc: Pc, pop: &mut dyn FnMut() -> Option<Pc>) -> u64 {
        let mut count = 0;
        // A deep stack repeats itself. A sort would add ten kilobytes to every program.
        any_awaited(tables, pc, core::iter::from_fn(pop), |awaited| {
            if let Err(index) = self.awaited.binary_search(&awaited) {
                self.awaited.insert(index, awaited);
            }
            count += 1;
            false
        });
        count
    }

    #[inline(never)]
    pub fn takes(&self, tables: &Tables, kind: Kind) -> bool {
        self.awaited
            .iter()
            .any(|awaited| awaited.takes(tables, kind))
    }

    /// In order.
    pub fn kinds(&self, tables: &Tables) -> Vec<Kind> {
        tables
            .kinds()
            .filter(|&kind| self.takes(tables, kind))
            .collect()
    }

    /// Whether `found` is an operator that is barred only because it does not associate.
    pub fn bars_chain(&self, tables: &Tables, found: Kind) -> bool {
        self.awaited.iter().any(|&awaited| match awaited {
            Awaited::Row(row) => match tables.row(row).miss {
                Miss::Unchained(whole) => tables.cell(whole, found).is_some(),
                Miss::Fails | Miss::Empty => false,
            },
            Awaited::Token(_) => false,
        })
    }
}
