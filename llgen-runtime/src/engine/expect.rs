//! Which tokens can come next. It looks along the program and down the stack, and changes neither.

use alloc::vec::Vec;

use super::guards::View;
use super::hint::Hint;
use crate::raw::{Kind, RawToken};
use crate::source::Scopes;
use crate::tables::{Miss, NameStep, Op, Pc, RowId, Tables};

/// What the rest of a frame does with a token. Of several ways through it, the greatest counts.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Passage {
    Refuses,
    /// It can end here, which leaves the token to the frame below.
    Passes,
    Takes,
}

/// The next token, as it is after the scopes that have ended on the way.
struct Next {
    kind: Kind,
    scopes: Option<Scopes>,
}

/// What the program does with a token of `kind`, from `pc` to the end of its frame.
#[inline]
pub fn passage(tables: &Tables, pc: Pc, kind: Kind, view: &mut View<'_>) -> Passage {
    pass(tables, pc, &mut Next { kind, scopes: None }, view)
}

#[inline]
fn pass(tables: &Tables, pc: Pc, next: &mut Next, view: &mut View<'_>) -> Passage {
    let takes_if = |takes| match takes {
        true => Passage::Takes,
        false => Passage::Refuses,
    };
    let (mut pc, mut flags) = tables.split(pc);
    // A scope that begins on the way is empty, so its end changes nothing.
    let mut begun = 0;
    loop {
        let kind = next.kind;
        match tables.op(pc) {
            Op::Match { kind: own, .. } => return takes_if(own == kind),
            Op::AtEnd | Op::Accept => return takes_if(kind == Kind::END),
            Op::Return | Op::HandBack => return Passage::Passes,
            Op::Fail => return Passage::Refuses,
            Op::Guard(guard)
                if tables.features.guards && !view.holds(tables, guard, flags, kind) =>
            {
                return Passage::Refuses;
            }
            Op::SetFlags(change) => flags = flags.after(change),
            Op::Names(NameStep::BeginScope) => begun += 1,
            Op::Names(NameStep::EndScope) if begun > 0 => begun -= 1,
            Op::Names(NameStep::EndScope) if tables.features.names => {
                next.kind = view.after_scope(tables, kind, &mut next.scopes);
            }
            op @ (Op::Call { row, .. } | Op::Enter(row) | Op::Jump { row, .. }) => {
                let (cell, own) = (tables.cell(row, kind), tables.row(row));
                let inside = match cell {
                    None if own.miss == Miss::Fails => Passage::Refuses,
                    _ if tables.features.guards && own.is_guarded => {
                        let target = cell.unwrap_or(own.default).with(flags);
                        guarded_passage(tables, target, kind, view)
                    }
                    Some(_) => Passage::Takes,
                    None => Passage::Passes,
                };
                if inside != Passage::Passes || matches!(op, Op::Jump { .. }) {
                    return inside;
                }
            }
            _ => {}
        }
        pc = pc.next();
    }
}

/// As [`passage`], where a row has chosen to go on at `target`, which may be a fork.
#[inline(never)]
fn guarded_passage(tables: &Tables, target: Pc, kind: Kind, view: &mut View<'_>) -> Passage {
    let Op::Fork(fork) = tables.op(target) else {
        return passage(tables, target, kind, view);
    };
    let mut best = Passage::Refuses;
    for branch in tables.branches(fork) {
        let own = branch.target.with(tables.split(target).1);
        best = best.max(passage(tables, own, kind, view));
        if best == Passage::Takes {
            break;
        }
    }
    best
}

/// Whether a token of `kind` can come next at `pc`. `returns` is the stack, from the top.
#[inline]
pub fn takes(
    tables: &Tables,
    mut pc: Pc,
    mut returns: impl Iterator<Item = Pc>,
    kind: Kind,
    view: &mut View<'_>,
) -> bool {
    let mut next = Next { kind, scopes: None };
    loop {
        match pass(tables, pc, &mut next, view) {
            Passage::Passes => match returns.next() {
                Some(below) => pc = below,
                None => return false,
            },
            other => return other == Passage::Takes,
        }
    }
}

/// Whether the program may get from `pc` to the end of its frame without a token.
pub fn can_be_empty(tables: &Tables, mut pc: Pc) -> bool {
    loop {
        match tables.op(pc) {
            Op::Match { .. } | Op::AtEnd | Op::Accept | Op::Fail => return false,
            Op::Call { row, .. } | Op::Enter(row) | Op::Jump { row, .. }
                if tables.row(row).miss == Miss::Fails =>
            {
                return false;
            }
            Op::Return | Op::HandBack | Op::Jump { .. } => return true,
            _ => pc = pc.next(),
        }
    }
}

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
        if tables.features.guards {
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
