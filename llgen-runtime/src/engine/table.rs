//! The table engine: a loop over the program, with its stack on the heap once it is deep.

use super::Job;
use super::expect::takers;
use crate::builder::{Builder, Step, Stop};
use crate::language::Language;
use crate::raw::{Absent, Kind, Label, ProductionId, RawToken};
use crate::stack::Stack;
use crate::stream::Input;
use crate::tables::{Class, Op, Pc, ProductionInfo, RowId, Tables};

/// Stack entries that cost no allocation. Ordinary nesting stays well below it.
const INLINE: usize = 128;

/// The state of one rule, group or loop. The stack holds those that a `Return` goes back to.
#[derive(Clone, Copy, Default)]
struct Frame {
    pc: Pc,
    /// How many more rules it may open.
    room: u32,
    /// How many nodes were open when it began.
    floor: usize,
}

type Frames = Stack<Frame, INLINE>;
type Nodes<B> = Stack<(ProductionId, <B as Builder>::Mark), INLINE>;

/// Runs `job` over `input`. Forks take their turn in `choices`; after those, lookahead decides.
#[inline(never)]
pub fn run<L: Language, B: Builder>(
    input: Input<'_>,
    job: Job,
    mut choices: &[Pc],
    builder: &mut B,
) -> Step {
    let tables = L::TABLES.unwrap_or(input.tables);
    let mut stream = input.stream::<L::Scanner>();
    let (mut frames, mut nodes) = (Frames::new(), Nodes::<B>::new());
    let mut frame = Frame {
        pc: job.entry,
        room: u32::try_from(job.max_depth).unwrap_or(u32::MAX),
        floor: 0,
    };

    // Each round of the outer loop consumes one token. `Call` and `Jump` go on to do the steps that
    // mostly follow them, since a dispatch costs more than a test.
    loop {
        let (mut token, class) = stream.next_with_class(tables);
        if let Class::Soft(other) = class
            && !can_take(tables, token.kind, frame.pc, &frames)
        {
            token.kind = Kind(other);
        }
        let is_gap = B::ALLOWS_GAPS && token.kind == Kind::GAP;
        let mut label = Label::NONE;
        loop {
            let op = &tables.program[frame.pc.0 as usize];
            frame.pc = frame.pc.next();
            if is_gap && let Some(what) = absent(tables, *op) {
                builder.absent(what);
                if let Op::Jump(..) = op {
                    frame = leave(frame, &mut frames, &mut nodes, builder)?;
                }
                break;
            }
            let mut predict = |row| {
                let target = tables.predict(RowId(row), token.kind);
                builder.predict(target);
                target
            };
            match *op {
                Op::Match(kind, label) if token.kind == Kind(kind) => {
                    builder.token(token, Label(label))?;
                    break;
                }
                Op::Open(production) => open(production, label, token, &mut nodes, builder),
                Op::Wrap(production) if B::WANTS_NODES => {
                    wrap(
                        tables,
                        ProductionId(production),
                        &mut nodes,
                        frame.floor,
                        builder,
                    )?;
                }
                Op::Wrap(_) => {}
                Op::Return => frame = leave(frame, &mut frames, &mut nodes, builder)?,
                Op::Call(row, own_label) => {
                    let (pc, room) = (predict(row), frame.room.checked_sub(1).ok_or(Stop)?);
                    label = Label(own_label);
                    if let Some(production) = tables.leaf(pc, token.kind) {
                        builder.leaf(production, label, token)?;
                        break;
                    }
                    frames.push(frame);
                    frame = Frame {
                        pc,
                        room,
                        floor: nodes.len(),
                    };
                    if let Op::Open(production) = tables.op(pc) {
                        open(production, label, token, &mut nodes, builder);
                        frame.pc = pc.next();
                        if try_match(tables, &mut frame.pc, token, builder)? {
                            break;
                        }
                    }
                }
                Op::Enter(row) => {
                    frames.push(frame);
                    (frame.pc, frame.floor) = (predict(row), nodes.len());
                }
                Op::Jump(row, own_label) => {
                    (frame.pc, label) = (predict(row), Label(own_label));
                    if try_match(tables, &mut frame.pc, token, builder)? {
                        break;
                    } else if tables.op(frame.pc) == Op::Return {
                        frame = leave(frame, &mut frames, &mut nodes, builder)?;
                    } else if let Some(production) = tables.leaf(frame.pc, token.kind) {
                        builder.leaf(production, label, token)?;
                        frame = leave(frame, &mut frames, &mut nodes, builder)?;
                        break;
                    }
                }
                Op::Fork(fork) => {
                    let recorded = choices.split_off_first().copied();
                    let fork = &tables.forks[fork as usize];
                    let settled = || fork.settle(&mut |distance| stream.peek(distance));
                    frame.pc = recorded.or_else(settled).ok_or(Stop)?;
                    builder.predict(frame.pc);
                }
                Op::Accept if token.kind == Kind::END => return Ok(()),
                Op::Match(..) | Op::Accept | Op::Fail => return Err(Stop),
            }
        }
    }
}

/// What a gap stands for at `op`, if that cannot match nothing.
fn absent(tables: &Tables, op: Op) -> Option<Absent> {
    match op {
        Op::Match(kind, _) => Some(Absent::Token(Kind(kind))),
        Op::Call(row, _) | Op::Enter(row) | Op::Jump(row, _) => tables.absent(RowId(row)),
        _ => None,
    }
}

fn can_take(tables: &Tables, kind: Kind, pc: Pc, frames: &Frames) -> bool {
    let returns = frames.top_down().map(|frame| frame.pc);
    takers(tables, pc, returns).any(|taker| taker.takes(tables, kind))
}

/// Consumes `token` and moves on, if that is what the program does at `pc`.
#[cfg_attr(not(debug_assertions), inline(always))]
fn try_match<B: Builder>(
    tables: &Tables,
    pc: &mut Pc,
    token: RawToken,
    builder: &mut B,
) -> Result<bool, Stop> {
    match tables.op(*pc) {
        Op::Match(kind, label) if token.kind == Kind(kind) => {
            builder.token(token, Label(label))?;
            *pc = pc.next();
            Ok(true)
        }
        _ => Ok(false),
    }
}

#[inline]
fn open<B: Builder>(
    production: u16,
    label: Label,
    next: RawToken,
    nodes: &mut Nodes<B>,
    builder: &mut B,
) {
    if B::WANTS_NODES {
        let production = ProductionId(production);
        nodes.push((production, builder.open(production, label, next.start)));
    }
}

/// Finishes the nodes of `frame`, and gives the frame to go back to.
#[cfg_attr(not(debug_assertions), inline(always))]
fn leave<B: Builder>(
    frame: Frame,
    frames: &mut Frames,
    nodes: &mut Nodes<B>,
    builder: &mut B,
) -> Result<Frame, Stop> {
    while nodes.len() > frame.floor {
        let (production, mark) = nodes.pop().ok_or(Stop)?;
        builder.close(production, mark)?;
    }
    frames.pop().ok_or(Stop)
}

/// Finishes the nodes that bind tighter than `operator`, and begins its node around the last.
fn wrap<B: Builder>(
    tables: &Tables,
    operator: ProductionId,
    nodes: &mut Nodes<B>,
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
