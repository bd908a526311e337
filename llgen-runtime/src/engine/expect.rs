//! Which tokens can come next.

use alloc::vec::Vec;

use crate::raw::Kind;
use crate::tables::{Miss, Op, Pc, RowId, Tables};

/// Something that could take the next token.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Taker {
    Token(Kind),
    Row(RowId),
}

impl Taker {
    pub fn takes(self, tables: &Tables, kind: Kind) -> bool {
        match self {
            Self::Token(own) => own == kind,
            Self::Row(row) => tables.cell(row, kind).is_some(),
        }
    }
}

/// What could take the next token at `pc`, nearest first. `returns` is the stack, from the top.
pub fn takers(
    tables: &Tables,
    pc: Pc,
    mut returns: impl Iterator<Item = Pc>,
) -> impl Iterator<Item = Taker> {
    let mut next = Some(pc);
    core::iter::from_fn(move || {
        loop {
            let pc = next.take()?;
            let (row, comes_back) = match tables.op(pc) {
                Op::Match(kind, _) => return Some(Taker::Token(Kind(kind))),
                Op::Accept => return Some(Taker::Token(Kind::END)),
                Op::Fork(_) | Op::Fail => return None,
                Op::Call(row, _) | Op::Enter(row) => (RowId(row), true),
                Op::Jump(row, _) => (RowId(row), false),
                Op::Open(_) | Op::Wrap(_) => {
                    next = Some(pc.next());
                    continue;
                }
                Op::Return => {
                    next = returns.next();
                    continue;
                }
            };
            if tables.miss(row) != Miss::Fails {
                next = comes_back.then(|| pc.next()).or_else(|| returns.next());
            }
            return Some(Taker::Row(row));
        }
    })
}

/// The tokens that could stand at one place.
#[derive(Default)]
pub struct Expected {
    /// In order of kind.
    pub kinds: Vec<Kind>,
    /// Whether the token found is an operator that is barred only because it does not associate.
    pub chained: bool,
}

impl Expected {
    pub fn new(tables: &Tables, all: &[Taker], found: Kind) -> Self {
        // A deep stack repeats itself. A sort would add ten kilobytes to every program.
        let mut takers = Vec::new();
        for &taker in all {
            if let Err(place) = takers.binary_search(&taker) {
                takers.insert(place, taker);
            }
        }
        let taken = |&kind: &Kind| takers.iter().any(|taker| taker.takes(tables, kind));
        let bars_found = |&taker: &Taker| match taker {
            Taker::Row(row) => match tables.miss(row) {
                Miss::Unchained(whole) => tables.cell(RowId(whole), found).is_some(),
                Miss::Fails | Miss::Empty => false,
            },
            Taker::Token(_) => false,
        };
        Self {
            kinds: tables.kinds().filter(taken).collect(),
            chained: takers.iter().any(bars_found),
        }
    }
}
