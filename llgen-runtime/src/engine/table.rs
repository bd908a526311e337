//! The table engine: a loop over the program, with its stack on the heap once it is deep.

use super::Job;
use super::expect::takers;
use crate::builder::{Builder, Step, Stop};
use crate::lexer::Scanner;
use crate::raw::{Absent, Kind, Label, ProductionId, RawToken};
use crate::stack::Stack;
use crate::stream::Input;
use crate::tables::{Op, Pc, ProductionInfo, RowId, Tables};

/// Stack entries that cost no allocation. Ordinary nesting stays well below it.
const INLINE: usize = 128;

/// What a `Return` goes back to.
#[derive(Clone, Copy, Default)]
struct Frame {
    resume: Pc,
    /// How many more rules the caller may open.
    room: u32,
    /// How many nodes were open when the caller began.
    floor: usize,
}

/// Runs `job` over `input`. Forks take their turn in `choices`; after those, lookahead decides.
pub fn run<S: Scanner, B: Builder>(
    input: Input<'_>,
    job: Job,
    mut choices: &[Pc],
    builder: &mut B,
) -> Step {
    let tables = input.tables;
    let mut stream = input.stream::<S>();
    let mut frames = Stack::<Frame, INLINE>::new();
    let mut nodes = Stack::<(ProductionId, B::Mark), INLINE>::new();
    let mut pc = job.entry;
    let mut room = u32::try_from(job.max_depth).unwrap_or(u32::MAX);
    let mut floor = 0;
    let mut label = Label::NONE;

    // Each round of the outer loop consumes one token.
    loop {
        let mut token = stream.next();
        read_soft_keyword(tables, &mut token, pc, &frames);
        let is_gap = B::ALLOWS_GAPS && token.kind == Kind::GAP;
        let mut filled_gap = false;
        loop {
            let op = if filled_gap {
                Op::Return
            } else {
                tables.op(pc)
            };
            pc = pc.next();
            let row = match op {
                Op::Match(kind, own_label) => {
                    if token.kind == Kind(kind) {
                        builder.token(token, Label(own_label))?;
                    } else if is_gap {
                        builder.absent(Absent::Token(Kind(kind)));
                    } else {
                        return Err(Stop);
                    }
                    break;
                }
                Op::Open(production) => {
                    if B::WANTS_NODES {
                        let production = ProductionId(production);
                        nodes.push((production, builder.open(production, label, token.start)));
                    }
                    continue;
                }
                Op::Wrap(production) => {
                    if B::WANTS_NODES {
                        wrap(tables, ProductionId(production), &mut nodes, floor, builder)?;
                    }
                    continue;
                }
                Op::Return => {
                    while nodes.len() > floor {
                        let (production, mark) = nodes.pop().ok_or(Stop)?;
                        builder.close(production, mark)?;
                    }
                    let frame = frames.pop().ok_or(Stop)?;
                    (pc, room, floor) = (frame.resume, frame.room, frame.floor);
                    if filled_gap {
                        break;
                    }
                    continue;
                }
                Op::Call(row, own_label) => {
                    let resume = pc;
                    frames.push(Frame {
                        resume,
                        room,
                        floor,
                    });
                    room = room.checked_sub(1).ok_or(Stop)?;
                    (floor, label) = (nodes.len(), Label(own_label));
                    RowId(row)
                }
                Op::Enter(row) => {
                    let resume = pc;
                    frames.push(Frame {
                        resume,
                        room,
                        floor,
                    });
                    floor = nodes.len();
                    RowId(row)
                }
                Op::Jump(row, own_label) => {
                    label = Label(own_label);
                    RowId(row)
                }
                Op::Fork(fork) => {
                    let recorded = choices.split_off_first().copied();
                    let fork = &tables.forks[fork as usize];
                    let settled = || fork.settle(|distance| stream.peek(distance));
                    pc = recorded.or_else(settled).ok_or(Stop)?;
                    builder.predict(pc);
                    continue;
                }
                Op::Accept if token.kind == Kind::END => return Ok(()),
                Op::Accept | Op::Fail => return Err(Stop),
            };
            if is_gap && let Some(what) = tables.absent(row) {
                builder.absent(what);
                filled_gap = true;
                continue;
            }
            pc = tables.predict(row, token.kind);
            builder.predict(pc);
        }
    }
}

/// Gives a soft keyword the kind that it stands for, unless it can be taken as it is.
#[inline]
fn read_soft_keyword(tables: &Tables, token: &mut RawToken, pc: Pc, frames: &Stack<Frame, INLINE>) {
    if let Some(other) = tables.stands_for(token.kind) {
        let returns = frames.top_down().map(|frame| frame.resume);
        if !takers(tables, pc, returns).any(|taker| taker.takes(tables, token.kind)) {
            token.kind = other;
        }
    }
}

/// Finishes the nodes that bind tighter than `operator`, and begins its node around the last.
fn wrap<B: Builder>(
    tables: &Tables,
    operator: ProductionId,
    nodes: &mut Stack<(ProductionId, B::Mark), INLINE>,
    floor: usize,
    builder: &mut B,
) -> Step {
    let ProductionInfo(_, left_power, _) = tables.production(operator);
    let mut operand = B::Mark::default();
    while let Some((production, mark)) = nodes.last() {
        let ProductionInfo(_, _, right_power) = tables.production(production);
        if nodes.len() == floor || right_power <= left_power {
            break;
        }
        nodes.pop();
        builder.close(production, mark)?;
        operand = mark;
    }
    nodes.push((operator, builder.wrap(operator, operand)));
    Ok(())
}
