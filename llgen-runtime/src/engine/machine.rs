//! The table engine: one stack, which moves to the heap once it is deep, and a builder to tell.
//!
//! A [`Machine`] stops between two tokens whenever it is asked to. It can then be cloned, asked
//! what it expects, and run on.

use super::expect::{self, Expected};
use super::guide::{Crossing, Guide};
use super::interpreter::{self, Driver, Outcome};
use super::{Frame, Frames, Halt, INLINE, Job, Limit};
use crate::builder::{Builder, Stop};
use crate::language::Language;
use crate::raw::{Absent, Kind, Label, ProductionId, RawToken};
use crate::source::{AnySource, Cursor, Source};
use crate::stack::Stack;
use crate::tables::{ForkId, Pc, RowId, Tables};

/// A parse between two tokens. `Mark` is what its builder knows open nodes by.
#[derive(Clone)]
pub struct Machine<Mark> {
    pub cursor: Cursor,
    pub frame: Frame,
    pub frames: Frames,
    nodes: Stack<(ProductionId, Mark), INLINE>,
    /// How many tokens it has consumed.
    pub tokens: u64,
}

/// How a run ends that nothing has halted.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Status {
    Paused,
    Accepted,
}

impl From<Stop> for Halt {
    #[inline]
    fn from(Stop: Stop) -> Self {
        Self::Stopped
    }
}

impl<Mark: Copy + Default> Machine<Mark> {
    #[inline]
    pub fn new(job: Job) -> Self {
        Self {
            cursor: Cursor::START,
            frame: job.first_frame(),
            frames: Frames::new(),
            nodes: Stack::new(),
            tokens: 0,
        }
    }

    /// Goes back to the start of the text.
    #[inline]
    pub fn restart(&mut self, job: Job) {
        (self.cursor, self.frame, self.tokens) = (Cursor::START, job.first_frame(), 0);
        self.frames.clear();
        self.nodes.clear();
    }

    /// Consumes up to `count` tokens. After a halt, only `tokens` means anything.
    #[inline]
    pub fn run<L: Language, B: Builder<Mark = Mark>>(
        &mut self,
        source: &mut Source<'_, L>,
        guide: &mut Guide,
        builder: &mut B,
        count: u64,
    ) -> Result<Status, Halt> {
        // Each token is a step, and the default limit grows faster than that.
        let tables = source.tables();
        if const { L::MAY.backtracks }
            && tables.features.backtracks
            && let Some(limit) = guide.job.max_steps
            && let allowed = limit.saturating_sub(self.tokens)
            && allowed < count
        {
            if self.consume(source, guide, builder, allowed)? == Status::Accepted {
                return Ok(Status::Accepted);
            }
            let can_take = &mut |kind| self.can_take(tables, kind);
            let token = source.next_in(&mut { self.cursor }, can_take);
            return Err(Halt::Limit(token, Limit::Steps(limit)));
        }
        self.consume(source, guide, builder, count)
    }

    #[inline(never)]
    fn consume<L: Language, B: Builder<Mark = Mark>>(
        &mut self,
        source: &mut Source<'_, L>,
        guide: &mut Guide,
        builder: &mut B,
        count: u64,
    ) -> Result<Status, Halt> {
        let tables = source.tables();
        let (mut frame, mut cursor) = (self.frame, self.cursor);
        let (mut left, goal) = (count, self.tokens.saturating_add(count));
        let (frames, nodes) = (&mut self.frames, &mut self.nodes);
        let status = loop {
            if left == 0 {
                break Ok(Status::Paused);
            }
            let pc = frame.pc;
            let can_take = |kind| expect::can_take(tables, pc, returns(frames), kind);
            let mut token = source.next(&mut cursor, can_take);
            let passed = goal - left;
            if const { L::MAY.soft_keywords }
                && let Some(host) = tables.stands_for(token.kind)
            {
                let crossing = Crossing {
                    tables,
                    frames,
                    frame,
                    token,
                    after: cursor,
                    passed,
                };
                match guide.reading(source, crossing, host) {
                    Ok(kind) => token.kind = kind,
                    Err(halt) => break Err(halt),
                }
            }
            let choose = |fork, frame, frames: &Frames| {
                if const { !L::MAY.forks } {
                    return Err(Halt::Stuck);
                }
                let crossing = Crossing {
                    tables,
                    frames,
                    frame,
                    token,
                    after: cursor,
                    passed,
                };
                guide.branch(source, crossing, fork)
            };
            let mut step = Step::<B, _, false> {
                tables,
                frame,
                frames,
                nodes,
                builder,
                token,
                choose,
                gap: None,
            };
            let outcome = interpreter::run(tables, pc, token.kind, &mut step);
            frame = step.frame;
            match outcome {
                Ok(Outcome::Consumed(pc)) => frame.pc = pc,
                Ok(Outcome::Accepted) => break Ok(Status::Accepted),
                Ok(Outcome::Lacks { .. } | Outcome::Failed) => break Err(Halt::Stuck),
                Err(halt) => break Err(halt),
            }
            left -= 1;
        };
        (self.frame, self.cursor) = (frame, cursor);
        self.tokens += count - left;
        status
    }

    /// Consumes one `token` of a repaired input, at whose forks `choose` gives the branch. If the
    /// token is a gap, gives what it stands for.
    pub fn feed<B: Builder<Mark = Mark>>(
        &mut self,
        tables: &Tables,
        token: RawToken,
        builder: &mut B,
        mut choose: impl FnMut() -> Option<Pc>,
    ) -> Result<Fed, Halt> {
        let choose = |_, _, _: &Frames| choose().ok_or(Halt::Stuck);
        let (frame, frames, nodes) = (self.frame, &mut self.frames, &mut self.nodes);
        let mut step = Step::<B, _, true> {
            tables,
            frame,
            frames,
            nodes,
            builder,
            token,
            choose,
            gap: None,
        };
        let outcome = interpreter::run(tables, frame.pc, token.kind, &mut step);
        let (pc, fed) = match (outcome, step.gap) {
            (_, Some((after, what))) => (after, Fed::Gap(what)),
            (Ok(Outcome::Consumed(pc)), _) => (pc, Fed::Token),
            (Ok(Outcome::Accepted), _) => return Ok(Fed::End),
            (
                Ok(Outcome::Lacks {
                    kind,
                    after: Some(pc),
                }),
                _,
            ) if token.kind == Kind::GAP => (pc, Fed::Gap(Absent::of(kind))),
            (outcome, _) => return outcome.and(Err(Halt::Stuck)),
        };
        self.frame = Frame { pc, ..step.frame };
        self.tokens += 1;
        Ok(fed)
    }

    /// How much its stacks hold.
    pub fn depth(&self) -> usize {
        self.frames.len() + self.nodes.len()
    }

    pub fn can_take(&self, tables: &Tables, kind: Kind) -> bool {
        expect::can_take(tables, self.frame.pc, returns(&self.frames), kind)
    }

    pub fn expected(&self, tables: &Tables) -> Expected {
        let (mut expected, mut returns) = (Expected::default(), returns(&self.frames));
        expected.add(tables, self.frame.pc, &mut || returns.next());
        expected
    }
}

/// What [`Machine::feed`] has taken a token for.
pub enum Fed {
    Token,
    Gap(Absent),
    End,
}

#[inline]
fn returns(frames: &Frames) -> impl Iterator<Item = Pc> {
    frames.top_down().map(|frame| frame.pc)
}

/// The machine while it deals with one token. If the input is `REPAIRED`, that may be a gap.
struct Step<'a, B: Builder, Choose, const REPAIRED: bool> {
    tables: &'a Tables,
    frame: Frame,
    frames: &'a mut Frames,
    nodes: &'a mut Stack<(ProductionId, B::Mark), INLINE>,
    builder: &'a mut B,
    token: RawToken,
    choose: Choose,
    /// Where to go on after the row that the gap stands for, and what that row is.
    gap: Option<(Pc, Absent)>,
}

impl<B: Builder, Choose, const REPAIRED: bool> Step<'_, B, Choose, REPAIRED> {
    /// The depth that is left inside a frame or a leaf.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn depth_inside(&self, nests: bool) -> Result<u32, Halt> {
        match self.frame.depth_left.checked_sub(nests.into()) {
            Some(left) => Ok(left),
            // Recovery has kept to the limit, but for finishing what was open.
            None if REPAIRED => Ok(0),
            None => Err(Halt::Limit(self.token, Limit::Depth)),
        }
    }
}

impl<B: Builder, Choose, const REPAIRED: bool> Driver for Step<'_, B, Choose, REPAIRED>
where
    Choose: FnMut(ForkId, Frame, &Frames) -> Result<Pc, Halt>,
{
    type Halt = Halt;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn passes_over(&mut self, row: RowId, after: Pc) -> Result<bool, Halt> {
        if REPAIRED
            && self.token.kind == Kind::GAP
            && let Some(what) = self.tables.absent(row)
        {
            self.gap = Some((after, what));
            return Err(Halt::Stuck);
        }
        Ok(false)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn call(&mut self, _: RowId, resume: Pc, nests: bool) -> Result<(), Halt> {
        let depth_left = self.depth_inside(nests)?;
        self.frames.push(Frame {
            pc: resume,
            ..self.frame
        });
        (self.frame.depth_left, self.frame.floor) = (depth_left, self.nodes.len());
        Ok(())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn leave(&mut self) -> Result<Pc, Halt> {
        while B::WANTS_NODES && self.nodes.len() > self.frame.floor {
            let (production, mark) = self.nodes.pop().ok_or(Halt::Stuck)?;
            self.builder.close(production, mark)?;
        }
        self.frame = self.frames.pop().ok_or(Halt::Stuck)?;
        Ok(self.frame.pc)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn fork(&mut self, fork: ForkId, pc: Pc) -> Result<Pc, Halt> {
        (self.choose)(fork, Frame { pc, ..self.frame }, self.frames)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn consume(&mut self, label: Label) -> Result<(), Halt> {
        Ok(self.builder.token(self.token, label)?)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn leaf(&mut self, production: ProductionId, label: Label, nests: bool) -> Result<(), Halt> {
        self.depth_inside(nests)?;
        Ok(self.builder.leaf(production, label, self.token)?)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn open(&mut self, production: ProductionId, label: Label) {
        if B::WANTS_NODES {
            let mark = self.builder.open(production, label, self.token.start);
            self.nodes.push((production, mark));
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn wrap(&mut self, operator: ProductionId) -> Result<(), Halt> {
        if B::WANTS_NODES {
            wrap(
                self.tables,
                operator,
                self.nodes,
                self.frame.floor,
                self.builder,
            )?;
        }
        Ok(())
    }

    #[inline]
    fn retag(&mut self, production: ProductionId) {
        if let Some(node) = self.nodes.last_mut() {
            node.0 = production;
            self.builder.retag(production, node.1);
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn predicted(&mut self, target: Pc) {
        self.builder.predict(target);
    }
}

/// Finishes the nodes that bind tighter than `operator`, and begins its node around the last.
fn wrap<B: Builder>(
    tables: &Tables,
    operator: ProductionId,
    nodes: &mut Stack<(ProductionId, B::Mark), INLINE>,
    floor: usize,
    builder: &mut B,
) -> Result<(), Stop> {
    let left_power = tables.production(operator).left_power;
    let mut operand = B::Mark::default();
    while let Some((production, mark)) = nodes.last()
        && nodes.len() > floor
        && tables.production(production).right_power > left_power
    {
        nodes.pop();
        builder.close(production, mark)?;
        operand = mark;
    }
    nodes.push((operator, builder.wrap(operator, operand)));
    Ok(())
}
