//! The table engine: one stack, which moves to the heap once it is deep, and a builder to tell.
//!
//! A [`Machine`] stops between two tokens whenever it is asked to. It can then be cloned, asked
//! what it expects, and run on.

use smallvec::SmallVec;

use super::expected::Expected;
use super::guards::View;
use super::guide::{Crossing, Guide};
use super::interpreter::{self, Driver, Outcome};
use super::reading::{self, Parse};
use super::{Frame, Frames, Halt, INLINE, Job, Limit, stack};
use crate::builder::{Builder, Stop};
use crate::language::Language;
use crate::raw::{Absent, Kind, Label, ProductionId, RawToken};
use crate::source::{AnySource, Cursor, Source};
use crate::tables::{Flags, ForkId, GuardId, NameStep, Pc, RowId, Tables};

/// The open nodes.
type Nodes<Mark> = SmallVec<[(ProductionId, Mark); INLINE]>;

/// A parse between two tokens. `Mark` is what its builder knows open nodes by.
#[derive(Clone)]
pub struct Machine<Mark> {
    pub cursor: Cursor,
    pub frame: Frame,
    pub frames: Frames,
    nodes: Nodes<Mark>,
    /// How many tokens it has consumed.
    pub tokens: u64,
    /// The next token, on its way from the descent engine or back. The cursor is then after it.
    pub pending: Option<Pending>,
}

#[derive(Clone, Copy)]
pub struct Pending {
    pub token: RawToken,
    /// Whether it is settled which way a soft keyword is read.
    pub is_read: bool,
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
            nodes: Nodes::new(),
            tokens: 0,
            pending: None,
        }
    }

    /// The same parse, for a builder that has no marks.
    pub fn without_marks(&self) -> Machine<()> {
        Machine {
            cursor: self.cursor,
            frame: self.frame,
            frames: self.frames.clone(),
            nodes: self.open().map(|production| (production, ())).collect(),
            tokens: self.tokens,
            pending: self.pending,
        }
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
            let (token, _) = self.next_token(tables, source);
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
        let mut pending = self.pending.take();
        let status = loop {
            if left == 0 {
                break Ok(Status::Paused);
            }
            let (pc, before, passed) = (frame.pc, cursor, goal - left);
            let Pending { mut token, is_read } = pending.take().unwrap_or_else(|| {
                let parse = stack(tables, pc, frames);
                let mut token = source.next(&mut cursor, |kind| parse.can_take(kind));
                if const { L::MAY.implied } && tables.features.implied {
                    let implied =
                        reading::imply(tables, source, &parse, before, token, &mut cursor);
                    token = implied.unwrap_or(token);
                }
                let is_read = false;
                Pending { token, is_read }
            });
            if const { L::MAY.soft_keywords } && !is_read && tables.stands_for(token.kind).is_some()
            {
                let crossing = Crossing {
                    tables,
                    frames,
                    frame,
                    token,
                    after: cursor,
                    passed,
                };
                match guide.reading(source, crossing) {
                    Ok(kind) => token.kind = kind,
                    Err(halt) => break Err(halt),
                }
            }
            let choose = |source: &mut dyn AnySource, crossing: Crossing<'_>, fork| match const {
                L::MAY.forks
            } {
                true => guide.branch(source, Crossing { passed, ..crossing }, fork),
                false => Err(Halt::Stuck),
            };
            let mut step = Step::<B, _, false> {
                tables,
                frame,
                frames,
                nodes,
                builder,
                source,
                token,
                after: &mut cursor,
                choose,
                gap: None,
            };
            let outcome = interpreter::run(tables, pc, token.kind, &mut step);
            frame = step.frame;
            match outcome {
                Ok(Outcome::Consumed(pc)) => frame.pc = pc,
                Ok(Outcome::Accepted) => break Ok(Status::Accepted),
                Ok(Outcome::HandedBack) => {
                    let (token, is_read) = (step.token, true);
                    self.pending = Some(Pending { token, is_read });
                    break Ok(Status::Paused);
                }
                Ok(Outcome::Lacks { .. } | Outcome::Failed) => break Err(Halt::Stuck),
                Err(halt) => break Err(halt),
            }
            left -= 1;
        };
        (self.frame, self.cursor) = (frame, cursor);
        self.tokens += count - left;
        source.note_reach(cursor.at);
        status
    }

    /// Consumes one `token` of a repaired input, at whose forks `choose` gives the branch. If the
    /// token is a gap, gives what it stands for. The machine's cursor is that after the token.
    pub fn feed<B: Builder<Mark = Mark>>(
        &mut self,
        tables: &Tables,
        source: &mut dyn AnySource,
        token: RawToken,
        builder: &mut B,
        mut choose: impl FnMut() -> Option<Pc>,
    ) -> Result<Fed, Halt> {
        let choose = |_: &mut dyn AnySource, _: Crossing<'_>, _| choose().ok_or(Halt::Stuck);
        let (frame, frames, nodes) = (self.frame, &mut self.frames, &mut self.nodes);
        let mut step = Step::<B, _, true> {
            tables,
            frame,
            frames,
            nodes,
            builder,
            source,
            token,
            after: &mut self.cursor,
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

    /// The productions of the open nodes, outermost first.
    pub fn open(&self) -> impl Iterator<Item = ProductionId> {
        self.nodes.iter().map(|&(production, _)| production)
    }

    /// How much its stacks hold.
    pub fn depth(&self) -> usize {
        self.frames.len() + self.nodes.len()
    }

    /// What remains for it to parse.
    pub fn parse<'a>(&'a self, tables: &'a Tables) -> impl Parse + 'a {
        stack(tables, self.frame.pc, &self.frames)
    }

    /// Its next token, and the cursor after that. A soft keyword comes as the keyword.
    pub fn next_token(&self, tables: &Tables, source: &mut dyn AnySource) -> (RawToken, Cursor) {
        let mut after = self.cursor;
        let token = reading::next(tables, source, &self.parse(tables), &mut after);
        (token, after)
    }

    /// The kind to read `token` as, which is its next, and after which the cursor is `after`.
    pub fn reading(
        &self,
        tables: &Tables,
        source: &mut dyn AnySource,
        guide: &mut Guide,
        (token, after): (RawToken, Cursor),
    ) -> Result<Kind, Halt> {
        let crossing = Crossing {
            tables,
            frames: &self.frames,
            frame: self.frame,
            token,
            after,
            passed: self.tokens,
        };
        guide.reading(source, crossing)
    }

    pub fn expected(&self, tables: &Tables) -> Expected {
        let (mut expected, mut frames) = (Expected::default(), self.frames.iter());
        expected.add(tables, self.frame.pc, &mut || Some(frames.next_back()?.pc));
        expected.heed_guards(tables, &mut |kind| self.parse(tables).can_take(kind));
        expected
    }
}

/// What [`Machine::feed`] has taken a token for.
pub enum Fed {
    Token,
    Gap(Absent),
    End,
}

/// The machine while it deals with one token. If the input is `REPAIRED`, that may be a gap.
struct Step<'a, B: Builder, Choose, const REPAIRED: bool> {
    tables: &'a Tables,
    frame: Frame,
    frames: &'a mut Frames,
    nodes: &'a mut Nodes<B::Mark>,
    builder: &'a mut B,
    source: &'a mut dyn AnySource,
    token: RawToken,
    /// The cursor after that token.
    after: &'a mut Cursor,
    choose: Choose,
    /// Where to go on after the row that the gap stands for, and what that row is.
    gap: Option<(Pc, Absent)>,
}

impl<B: Builder, Choose, const REPAIRED: bool> Step<'_, B, Choose, REPAIRED> {
    /// The depth that is left inside a frame or a leaf.
    #[inline]
    fn depth_inside(&self, nests: bool) -> Result<u32, Halt> {
        match self.frame.depth_left.checked_sub(nests.into()) {
            Some(left) => Ok(left),
            // Recovery has kept to the limit, but for finishing what was open.
            None if REPAIRED => Ok(0),
            None => Err(Halt::Limit(self.token, Limit::Depth)),
        }
    }
}

// Calls in the place of `leave` and `leaf` would cost the table engine 6% more instructions on JSON.
impl<B: Builder, Choose, const REPAIRED: bool> Driver for Step<'_, B, Choose, REPAIRED>
where
    Choose: FnMut(&mut dyn AnySource, Crossing<'_>, ForkId) -> Result<Pc, Halt>,
{
    type Halt = Halt;

    const HANDS_BACK: bool = true;

    #[inline]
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

    #[inline]
    fn call(&mut self, _: RowId, resume: Pc, nests: bool) -> Result<(), Halt> {
        let depth_left = self.depth_inside(nests)?;
        self.frames.push(Frame {
            pc: resume,
            ..self.frame
        });
        (self.frame.depth_left, self.frame.floor) = (depth_left, self.nodes.len());
        Ok(())
    }

    #[inline(always)]
    fn leave(&mut self) -> Result<Pc, Halt> {
        while B::WANTS_NODES && self.nodes.len() > self.frame.floor {
            let (production, mark) = self.nodes.pop().ok_or(Halt::Stuck)?;
            self.builder.close(production, mark)?;
        }
        self.frame = self.frames.pop().ok_or(Halt::Stuck)?;
        Ok(self.frame.pc)
    }

    #[inline]
    fn fork(&mut self, fork: ForkId, pc: Pc) -> Result<Pc, Halt> {
        let crossing = Crossing {
            tables: self.tables,
            frames: self.frames,
            frame: Frame { pc, ..self.frame },
            token: self.token,
            after: *self.after,
            passed: 0,
        };
        (self.choose)(self.source, crossing, fork)
    }

    /// Recovery has tried the guards of a repaired input.
    fn holds(&mut self, guard: GuardId, flags: Flags) -> bool {
        let mut view = View::Text(self.source, self.after);
        REPAIRED || view.holds(self.tables, guard, flags, self.token.kind)
    }

    fn change_names(&mut self, step: NameStep) -> Kind {
        self.token.kind = (self.source).change_names(step, self.token, &mut self.after.scopes);
        self.token.kind
    }

    #[inline]
    fn consume(&mut self, label: Label) -> Result<(), Halt> {
        Ok(self.builder.token(self.token, label)?)
    }

    #[inline(always)]
    fn leaf(&mut self, production: ProductionId, label: Label, nests: bool) -> Result<(), Halt> {
        self.depth_inside(nests)?;
        Ok(self.builder.leaf(production, label, self.token)?)
    }

    #[inline]
    fn open(&mut self, production: ProductionId, label: Label) {
        if B::WANTS_NODES {
            let mark = self.builder.open(production, label, self.token.start);
            self.nodes.push((production, mark));
        }
    }

    #[inline]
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

    #[inline]
    fn predicted(&mut self, target: Pc) {
        self.builder.predict(target);
    }
}

/// Finishes the nodes that bind tighter than `operator`, and begins its node around the last.
fn wrap<B: Builder>(
    tables: &Tables,
    operator: ProductionId,
    nodes: &mut Nodes<B::Mark>,
    floor: usize,
    builder: &mut B,
) -> Result<(), Stop> {
    let left_power = tables.production(operator).left_power;
    let mut operand = B::Mark::default();
    while let Some(&(production, mark)) = nodes.last()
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
