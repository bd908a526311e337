//! What the functions of a generated recursive-descent parser share.
//!
//! Descent is a pure fast path. A stretch that is too deep or too doubtful for it goes to the
//! machine. On an error it stops, and the machine starts from the beginning.

mod attempt;
mod choice;
mod conditions;
mod handover;
mod items;
mod keywords;
mod lexing;
mod passages;
mod place;
mod profile;
mod rest;
mod retry;
mod survey;
mod trail;
mod waste;

use alloc::boxed::Box;
use core::cell::Cell;

pub use attempt::List;
pub use items::{Batch, Parsed};
pub use lexing::{Fusion, by_first_byte};
pub use profile::{Note, Profile};
pub use rest::Rest;
pub use trail::Trail;

use super::Job;
use crate::builder::{Builder, Effort, Reason, Step, Stop};
use crate::raw::{Kind, Label, ProductionId, RawToken};
use crate::source::{Cursor, Input, Kept, Source};
use crate::tables::{Features, Pc};
use attempt::Call;
use passages::Passages;
use place::Place;
use rest::Context;
use survey::Survey;

/// How many more rules may be entered within the depth limit.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Depth(usize);

/// How much of the native stack a parse may take before the machine has to take over a rule.
const STACK_BYTES: usize = 96 * 1024;
/// How much more the operand of an operator may take, which the machine cannot parse alone.
const OPERAND_BYTES: usize = 32 * 1024;
/// The same as numbers of calls, for WebAssembly, most of whose stack is out of a program's sight,
/// and for a [model](Fusion::IS_MODEL).
const CALLS: usize = 300;
const OPERAND_CALLS: usize = 100;

/// What a failure means.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Flow {
    /// The text does not match.
    Parse,
    /// A rule is to be surveyed: the first whose outer attempt begins before this offset.
    Widen(usize),
    /// The first attempt that has left a choice of its own open is to be surveyed.
    Stall,
    /// The attempt that has this depth is to be handed to the machine, or the rule around it.
    Machine(Depth),
    /// The machine is to parse all of the input.
    GiveUp,
}

/// Roughly where the native stack ends. It grows downwards on every target of Rust's.
#[inline(always)]
fn stack_address() -> usize {
    let marker = core::mem::MaybeUninit::<u8>::uninit();
    marker.as_ptr().addr()
}

/// A node that has begun.
#[derive(Clone, Copy)]
pub struct Open<Mark> {
    production: ProductionId,
    mark: Mark,
}

/// A binary operator: its production, its token, and how hard it binds to the left and to the right.
pub type Binary = (ProductionId, Result<RawToken, Stop>, u8, u8);

/// One run of the descent engine.
pub struct Run<'a> {
    pub(crate) input: Input<'a>,
    pub(crate) job: Job,
    pub(crate) trail: &'a mut Trail,
    /// Set if it parses some items of a stream, and not all of the input.
    pub(crate) items: Option<(&'a mut Batch, &'a mut Kept)>,
}

impl<'a> Run<'a> {
    /// A run over all of `input`.
    #[inline]
    pub(crate) fn new(input: Input<'a>, job: Job, trail: &'a mut Trail) -> Self {
        Self {
            input,
            job,
            trail,
            items: None,
        }
    }
}

/// The state of a parse: the next token, and the builder.
pub struct Descent<'a, G: Fusion, B> {
    next: Place,
    stack_limit: usize,
    job: Job,
    source: Source<'a, G>,
    trail: &'a mut Trail,
    survey: Option<Box<Survey>>,
    /// The list that the next attempt is an item of.
    list: Option<List>,
    flow: Cell<Flow>,
    is_out_of_room: Cell<bool>,
    /// The latest token that has been scanned to look ahead, which need not be scanned again.
    peeked: RawToken,
    /// Where the innermost attempt began.
    attempt_offset: usize,
    /// How far the parse had come when the machine last found no way through a stretch.
    stuck_at: Option<usize>,
    /// How far the parse had come when open choices last kept it from settling a soft keyword.
    blocked_at: Option<usize>,
    /// For a stream: the cursors before and after the latest token from the source.
    last_read: Option<(Cursor, Cursor)>,
    builder: B,
    passages: Passages,
}

/// Parses with the function of a `rule`, and gives the builder back.
#[inline]
pub fn descend<'a, G: Fusion, B: Builder>(
    Run {
        input,
        job,
        trail,
        items,
    }: Run<'a>,
    builder: B,
    rule: impl Fn(&mut Descent<'a, G, B>, Depth, Label, &Rest<'_>) -> Step,
) -> (B, Step) {
    if G::FUSED && input.supplied.is_some() {
        return (builder, Err(Stop));
    }
    let mut parser = Descent {
        next: Place::start::<G>(),
        stack_limit: stack_address().saturating_sub(STACK_BYTES),
        job,
        source: Source::new(input),
        trail,
        survey: None,
        list: None,
        flow: Cell::new(Flow::Parse),
        is_out_of_room: Cell::new(false),
        peeked: RawToken::empty(Kind::END, usize::MAX),
        attempt_offset: 0,
        stuck_at: None,
        blocked_at: None,
        last_read: None,
        passages: Passages::default(),
        builder,
    };
    if const { G::MAY.streams }
        && let Some((batch, kept)) = items
    {
        parser.parse_items(batch, kept, &rule);
        return (parser.builder, Ok(()));
    }
    let mut outcome = parser.whole(&rule);
    if const { G::MAY.both_readings }
        && outcome.is_err()
        && parser.blocked_at == Some(parser.trail.waste.furthest)
    {
        parser.builder.rewind(0);
        let at = parser.trail.keywords.doubts_end.saturating_sub(1);
        parser.builder.note(Effort::Restart, None, at..at);
        (*parser.trail, parser.survey) = (Trail::new(job), None);
        (parser.next, parser.flow) = (Place::start::<G>(), Cell::new(Flow::Parse));
        (parser.trail.closes, parser.stuck_at) = (true, None);
        outcome = parser.whole(&rule);
    }
    if outcome.is_err() {
        let keywords = &parser.trail.keywords;
        let (reason, at) = if parser.is_out_of_room.get() {
            (Reason::Depth, parser.next.start)
        } else if parser.blocked_at.is_some() || keywords.has_rival() {
            (Reason::Keyword, keywords.doubts_end.saturating_sub(1))
        } else {
            (Reason::Retries, parser.trail.waste.furthest)
        };
        parser.builder.note(Effort::GiveUp(reason), None, at..at);
    }
    parser.trail.has_run = true;
    (parser.builder, outcome)
}

impl<G: Fusion, B: Builder> Descent<'_, G, B> {
    /// Parses all of the input with the function of a `rule`.
    #[inline]
    fn whole(&mut self, rule: &impl Fn(&mut Self, Depth, Label, &Rest<'_>) -> Step) -> Step {
        let (depth, entry) = (Depth(self.job.max_depth), self.job.entry);
        let start = match self.bytes() {
            [0xef, 0xbb, 0xbf, ..] => 3,
            _ => 0,
        };
        match const { G::MAY.reads_in_context() } {
            true => self.advance(start, Rest::at(entry))?,
            false => self.advance(start, ())?,
        }
        let rest = &Rest::at(entry.next());
        let body = |parser: &mut Self| {
            rule(parser, depth, Label::NONE, rest)?;
            parser.at_end()
        };
        if const { !G::MAY.speculates } || !self.features().speculates {
            return body(self);
        }
        let call = Call {
            rule: None,
            power: 0,
            depth,
            label: Label::NONE,
            rest,
        };
        self.attempt_call(call, None, body)?;
        match self.trail.keywords.has_rival() {
            true => Err(Stop),
            false => Ok(()),
        }
    }

    /// They are [`Language::MAY`](crate::Language), unless this is a [model](Fusion::IS_MODEL).
    #[inline]
    fn features(&self) -> Features {
        match G::IS_MODEL {
            true => self.source.tables().features,
            false => G::MAY,
        }
    }

    #[inline]
    fn has_room(&self, Depth(rules): Depth, more_bytes: usize, more_calls: usize) -> bool {
        let calls = self.job.max_depth - rules;
        rules > 0
            && (G::IS_MODEL || stack_address() + more_bytes > self.stack_limit)
            && (!G::IS_MODEL && !cfg!(target_family = "wasm") || calls < CALLS + more_calls)
    }

    /// Enters a rule, and gives the depth that is left inside it, unless it has to be
    /// [handed over](Self::hand_over).
    #[inline]
    pub fn enter(&self, depth: Depth) -> Option<Depth> {
        self.has_room(depth, 0, 0).then(|| Depth(depth.0 - 1))
    }

    /// As `enter`, for an operand and the operators after it.
    #[inline]
    pub fn enter_operand(&self, depth: Depth) -> Result<Depth, Stop> {
        match self.has_room(depth, OPERAND_BYTES, OPERAND_CALLS) {
            true => Ok(Depth(depth.0 - 1)),
            false => Err(self.run_out_of_room()),
        }
    }

    /// Leaves the stretch that is being surveyed to the machine, or else all of the input.
    #[cold]
    fn run_out_of_room(&self) -> Stop {
        if let Some(survey) = &self.survey {
            self.flow.set(Flow::Machine(survey.depth));
            return Stop;
        }
        self.is_out_of_room.set(true);
        self.give_up()
    }

    /// Leaves the input to the machine, without trying any other branch.
    #[inline]
    pub fn give_up(&self) -> Stop {
        if const { G::MAY.speculates } {
            self.flow.set(Flow::GiveUp);
        }
        Stop
    }

    /// The kind of the next token.
    #[inline]
    pub fn kind(&self) -> Kind {
        self.next.kind
    }

    /// Goes on only at the end of the input.
    #[inline]
    pub fn at_end(&self) -> Step {
        self.check(Kind::END)
    }

    /// Begins a node.
    #[inline]
    pub fn open(&mut self, production: ProductionId, label: Label) -> Open<B::Mark> {
        let mark = self.builder.open(production, label, self.next.start);
        Open { production, mark }
    }

    /// Begins an operator's node around the one that has just finished.
    #[inline]
    pub fn wrap(&mut self, production: ProductionId, operand: Open<B::Mark>) -> Open<B::Mark> {
        let mark = self.builder.wrap(production, operand.mark);
        Open { production, mark }
    }

    /// Gives `node` the production that a group in it has chosen.
    #[inline]
    pub fn retag(&mut self, node: &mut Open<B::Mark>, production: ProductionId) {
        node.production = production;
        self.builder.retag(production, node.mark);
    }

    /// Finishes a node.
    #[inline]
    pub fn close(&mut self, node: Open<B::Mark>) -> Step {
        self.builder.close(node.production, node.mark)
    }

    /// Consumes `token`.
    #[inline]
    pub fn take(&mut self, token: RawToken, label: Label) -> Step {
        self.builder.token(token, label)?;
        self.pass(token, ())
    }

    /// Consumes a [`token`](Self::token) of `kind` that has no label.
    #[inline]
    pub fn expect(&mut self, kind: Kind) -> Step {
        self.take(self.token(kind)?, Label::NONE)
    }

    /// Consumes a [`byte`](Self::byte) of `kind` that has no label.
    #[inline]
    pub fn expect_byte(&mut self, kind: Kind) -> Step {
        self.take(self.byte(kind)?, Label::NONE)
    }

    /// As `take`, in a grammar whose next token depends on the `rest` of the parse.
    #[inline]
    pub fn take_then(&mut self, token: RawToken, label: Label, rest: Rest<'_>) -> Step {
        self.builder.token(token, label)?;
        self.pass(token, rest)
    }

    /// Consumes `token` as the whole of a node.
    #[inline]
    pub fn leaf(&mut self, production: ProductionId, label: Label, token: RawToken) -> Step {
        self.builder.leaf(production, label, token)?;
        self.pass(token, ())
    }

    /// As `leaf`, in a grammar whose next token depends on the `rest` of the parse.
    #[inline]
    pub fn leaf_then(
        &mut self,
        production: ProductionId,
        label: Label,
        token: RawToken,
        rest: &Rest<'_>,
    ) -> Step {
        self.builder.leaf(production, label, token)?;
        self.pass(token, rest.after(Pc::RETURN.0))
    }

    #[inline]
    fn pass(&mut self, token: RawToken, context: impl Context) -> Step {
        if const { G::MAY.both_readings } {
            self.next.earlier_kind = self.next.previous_kind;
        }
        if const { G::MAY.both_readings || G::MAY.implied } {
            self.next.previous_kind = token.kind;
        }
        if const { G::FUSED && (G::MAY.contextual || G::MAY.keeps_latest()) } {
            self.next.previous_end = token.end;
        }
        if const { G::MAY.keeps_latest() && G::MAY.soft_keywords } {
            self.next.keyword = None;
        }
        if const { G::MAY.line_guards && G::FUSED } {
            self.next.is_on_new_line = None;
        }
        self.advance(token.end, context)
    }

    #[inline]
    fn check(&self, kind: Kind) -> Step {
        if self.next.kind == kind {
            Ok(())
        } else {
            Err(Stop)
        }
    }
}
