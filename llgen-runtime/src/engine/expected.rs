//! The tokens that could stand at a position, as an error lists them.

use alloc::vec::Vec;

use super::hint::Hint;
use crate::raw::{Kind, RawToken};
use crate::tables::{Miss, Op, Pc, RowId, Tables};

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

/// The tokens that could stand at one position.
#[derive(Clone, Default)]
pub struct Expected {
    /// In order, without repeats. It pays no heed to guards.
    pub awaited: Vec<Awaited>,
    /// The kinds that are awaited, but that guards rule out.
    pub barred: Vec<Kind>,
    /// A soft keyword just before, which would have fitted as the token that it stands for.
    pub misread_keyword: Option<RawToken>,
    pub hint: Option<Hint>,
}

impl Expected {
    /// Adds what is awaited at `pc`, and gives how much that is. `pop` gives the stack, from the top.
    pub fn add(&mut self, tables: &Tables, pc: Pc, pop: &mut dyn FnMut() -> Option<Pc>) -> u64 {
        let (mut next, mut count) = (Some(pc), 0);
        while let Some(pc) = next {
            let op = tables.op(pc);
            let awaited = match op {
                Op::Match { kind, .. } => Some(Awaited::Token(kind)),
                Op::AtEnd | Op::Accept => Some(Awaited::Token(Kind::END)),
                Op::Call { row, .. } | Op::Enter(row) | Op::Jump { row, .. } => {
                    Some(Awaited::Row(row))
                }
                _ => None,
            };
            next = match (awaited, op) {
                (Some(Awaited::Token(_)), _) | (_, Op::Fail | Op::Fork(_)) => None,
                (Some(Awaited::Row(row)), _) if tables.row(row).miss == Miss::Fails => None,
                (_, Op::Jump { .. } | Op::Return | Op::HandBack) => pop(),
                _ => Some(pc.next()),
            };
            if let Some(awaited) = awaited {
                if let Err(index) = self.awaited.binary_search(&awaited) {
                    self.awaited.insert(index, awaited);
                }
                count += 1;
            }
        }
        count
    }

    /// Bars the kinds that are awaited, but that the parse could not take for its guards.
    pub fn heed_guards(&mut self, tables: &Tables, can_take: &mut dyn FnMut(Kind) -> bool) {
        if tables.features.has_steps() {
            self.barred = self.kinds(tables);
            self.barred.retain(|&kind| !can_take(kind));
        }
    }

    #[inline(never)]
    pub fn takes(&self, tables: &Tables, kind: Kind) -> bool {
        let mut awaited = self.awaited.iter();
        awaited.any(|awaited| awaited.takes(tables, kind)) && !self.barred.contains(&kind)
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
        let bars = |&awaited: &Awaited| match awaited {
            Awaited::Row(row) => match tables.row(row).miss {
                Miss::Unchained(whole) => tables.cell(whole, found).is_some(),
                Miss::Fails | Miss::Empty => false,
            },
            Awaited::Token(_) => false,
        };
        !self.barred.contains(&found) && self.awaited.iter().any(bars)
    }
}
