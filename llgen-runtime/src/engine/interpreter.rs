//! What each operation of the program does.
//!
//! [`run`] is the only code that carries out an [`Op`]. It owns the control flow. A [`Driver`] owns the
//! stack, so the same loop builds a tree or follows many readings.

use crate::raw::{Kind, Label, ProductionId};
use crate::tables::{Flags, ForkId, GuardId, NameStep, Op, Pc, RowId, Tables};

/// Keeps the stack for [`run`], and hears what it does.
pub trait Driver {
    /// Why the driver ends a run.
    type Halt;

    /// Whether it stops where the descent engine wants the parse back.
    const HANDS_BACK: bool = false;

    /// The program is about to run `row`, and would then go on at `after`. With `true` it goes
    /// there at once.
    #[inline(always)]
    fn passes_over(&mut self, _row: RowId, _after: Pc) -> Result<bool, Self::Halt> {
        Ok(false)
    }

    /// A row is run in a new frame, which returns to `resume`. If it `nests`, it counts as depth.
    fn call(&mut self, row: RowId, resume: Pc, nests: bool) -> Result<(), Self::Halt>;

    /// A row is run in the current frame.
    #[inline(always)]
    fn jump(&mut self, _row: RowId, _flags: Flags) -> Result<(), Self::Halt> {
        Ok(())
    }

    /// The current frame ends. Gives where to go on.
    fn leave(&mut self) -> Result<Pc, Self::Halt>;

    /// Gives the branch to take at the fork whose operation is at `pc`.
    fn fork(&mut self, fork: ForkId, pc: Pc) -> Result<Pc, Self::Halt>;

    /// Whether `guard` holds before the token.
    fn holds(&mut self, guard: GuardId, flags: Flags) -> bool;

    /// Changes the declared names, and gives the token's kind from then on.
    fn change_names(&mut self, step: NameStep) -> Kind;

    /// The token is consumed.
    #[inline(always)]
    fn consume(&mut self, _label: Label) -> Result<(), Self::Halt> {
        Ok(())
    }

    /// The token is consumed as a whole node, which needs no frame.
    fn leaf(
        &mut self,
        production: ProductionId,
        label: Label,
        nests: bool,
    ) -> Result<(), Self::Halt>;

    #[inline(always)]
    fn open(&mut self, _production: ProductionId, _label: Label) {}

    #[inline(always)]
    fn wrap(&mut self, _production: ProductionId) -> Result<(), Self::Halt> {
        Ok(())
    }

    #[inline(always)]
    fn retag(&mut self, _production: ProductionId) {}

    /// A row has chosen to go on at `target`.
    #[inline(always)]
    fn predicted(&mut self, _target: Pc) {}
}

/// How a run ends, unless its driver ends it.
#[derive(Clone, Copy)]
pub enum Outcome {
    /// The token was consumed, and the next begins here.
    Consumed(Pc),
    /// The token is the end of a sentence.
    Accepted,
    /// Only a token of `kind` would do, and then the program would go on at `after`.
    Lacks { kind: Kind, after: Option<Pc> },
    /// The token comes after a stretch that the descent engine has handed over.
    HandedBack,
    /// A row has no alternative for the token, or a guard fails.
    Failed,
}

/// Runs the program from `pc` until it has dealt with one token of `kind`.
///
/// Several operations go on to do the steps that mostly follow them, since a dispatch costs more
/// than a test.
// If it is not in line from the start, the driver stays in memory, which costs the table engine a
// fifth more instructions.
#[inline(always)]
pub fn run<D: Driver>(
    tables: &Tables,
    pc: Pc,
    mut kind: Kind,
    driver: &mut D,
) -> Result<Outcome, D::Halt> {
    let (mut pc, mut flags) = tables.split(pc);
    // The label that a rule was entered with, for the node that it opens.
    let mut rule_label = Label::NONE;
    macro_rules! predict {
        ($row:expr) => {{
            pc = tables.predict($row, kind);
            driver.predicted(pc);
        }};
    }
    macro_rules! consume_if_matched {
        () => {
            if let Op::Match { kind: own, label } = tables.op(pc)
                && own == kind
            {
                driver.consume(label)?;
                return Ok(Outcome::Consumed(pc.next().with(flags)));
            }
        };
    }
    macro_rules! open_if_next {
        () => {
            if let Op::Open(production) = tables.op(pc) {
                driver.open(production, rule_label);
                pc = pc.next();
                consume_if_matched!();
            }
        };
    }
    loop {
        let (here, op) = (pc, &tables.program[pc.0 as usize]);
        pc = pc.next();
        match *op {
            Op::Match { kind: own, label } if own == kind => {
                driver.consume(label)?;
                return Ok(Outcome::Consumed(pc.with(flags)));
            }
            Op::Match { kind, .. } => {
                return Ok(Outcome::Lacks {
                    kind,
                    after: Some(pc.with(flags)),
                });
            }
            Op::AtEnd if kind == Kind::END => {}
            Op::AtEnd => {
                return Ok(Outcome::Lacks {
                    kind: Kind::END,
                    after: Some(pc.with(flags)),
                });
            }
            Op::Guard(guard) => {
                if tables.features.guards && !driver.holds(guard, flags) {
                    return Ok(Outcome::Failed);
                }
            }
            Op::SetFlags(change) if tables.features.flags => flags = flags.after(change),
            Op::Names(step) if tables.features.names => kind = driver.change_names(step),
            Op::SetFlags(_) | Op::Names(_) => {}
            Op::HandBack if D::HANDS_BACK => return Ok(Outcome::HandedBack),
            Op::Open(production) => driver.open(production, rule_label),
            Op::Wrap(production) => driver.wrap(production)?,
            Op::Retag(production) => driver.retag(production),
            Op::Return | Op::HandBack => (pc, flags) = tables.split(driver.leave()?),
            Op::Call { row, label } => {
                let resume = pc.with(flags);
                if driver.passes_over(row, resume)? {
                    continue;
                }
                predict!(row);
                if let Some(production) = tables.leaf(pc, kind) {
                    driver.leaf(production, label, true)?;
                    return Ok(Outcome::Consumed(resume));
                }
                driver.call(row, resume, true)?;
                rule_label = label;
                open_if_next!();
            }
            Op::Enter(row) => {
                if !driver.passes_over(row, pc.with(flags))? {
                    driver.call(row, pc.with(flags), false)?;
                    predict!(row);
                }
            }
            Op::Jump { row, label } => {
                if driver.passes_over(row, Pc::RETURN)? {
                    (pc, flags) = tables.split(driver.leave()?);
                    continue;
                }
                driver.jump(row, flags)?;
                predict!(row);
                rule_label = label;
                consume_if_matched!();
                if let Op::Return = tables.op(pc) {
                    (pc, flags) = tables.split(driver.leave()?);
                } else if let Some(production) = tables.leaf(pc, kind) {
                    driver.leaf(production, label, false)?;
                    return Ok(Outcome::Consumed(Pc::RETURN));
                }
            }
            Op::Fork(fork) => {
                pc = driver.fork(fork, here.with(flags))?;
                driver.predicted(pc);
                open_if_next!();
            }
            Op::Accept if kind == Kind::END => return Ok(Outcome::Accepted),
            Op::Accept => {
                return Ok(Outcome::Lacks {
                    kind: Kind::END,
                    after: None,
                });
            }
            Op::Fail => return Ok(Outcome::Failed),
        }
    }
}
