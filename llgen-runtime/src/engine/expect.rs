//! Which tokens can come next. It looks along the program and down the stack, and changes neither.

use super::guards::View;
use crate::raw::Kind;
use crate::source::Scopes;
use crate::tables::{Miss, NameStep, Op, Pc, Tables};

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
                    _ if tables.features.has_steps() && own.is_guarded => {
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
