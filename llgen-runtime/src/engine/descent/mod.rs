//! What the functions of a generated recursive-descent parser share.
//!
//! Descent is a pure fast path. On an error, on deep nesting and on anything else that is rare, it
//! stops, and the machine starts from the beginning.

mod lexing;
mod speculation;
mod trail;

use core::cell::Cell;

pub use lexing::{Fusion, Rest, by_first_byte};
pub use trail::Trail;

use super::Job;
use crate::builder::{Builder, Step, Stop};
use crate::raw::{Kind, Label, ProductionId, RawToken};
use crate::source::{Cursor, Input, Source};
use crate::tables::Pc;
use lexing::Context;

/// How many more rules may be entered within the depth limit.
#[derive(Clone, Copy)]
pub struct Depth(usize);

/// How much of the native stack a parse may take before the machine has to take over.
const STACK_BYTES: usize = 128 * 1024;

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
}

/// The state of a parse: the next token, and the builder.
pub struct Descent<'a, G: Fusion, B> {
    kind: Kind,
    start: usize,
    /// It keeps `start` and `end` apart. Loading both at once just after storing one is slow.
    stack_limit: usize,
    /// Unset while the next token is one that its consumer scans.
    end: usize,
    /// After the next token. Only a grammar that is not [`FUSED`](Fusion::FUSED) keeps it.
    cursor: Cursor,
    /// Of the latest token consumed. Only a grammar that tries both readings of a keyword keeps it.
    previous_kind: Kind,
    /// Of the same token. Only a grammar with contextual tokens keeps it.
    previous_end: usize,
    source: Source<'a, G>,
    trail: &'a mut Trail,
    /// Whether the parse has stopped for a reason that says nothing about the input.
    has_given_up: Cell<bool>,
    builder: B,
}

/// Parses with the function of a `rule`, and gives the builder back.
#[inline]
pub fn descend<'a, G: Fusion, B: Builder>(
    Run { input, job, trail }: Run<'a>,
    builder: B,
    rule: impl Fn(&mut Descent<'a, G, B>, Depth, Label, &Rest<'_>) -> Step,
) -> (B, Step) {
    if G::FUSED && input.supplied.is_some() {
        return (builder, Err(Stop));
    }
    let mut parser = Descent {
        kind: Kind::END,
        start: 0,
        end: 0,
        stack_limit: stack_address().saturating_sub(STACK_BYTES),
        cursor: Cursor::START,
        previous_kind: Kind::END,
        previous_end: 0,
        source: Source::new(input),
        trail,
        has_given_up: Cell::new(false),
        builder,
    };
    // A byte order mark. This pattern compiles to a branch, which the first token need not wait for.
    let start = match input.text.as_bytes() {
        [0xef, 0xbb, 0xbf, ..] => 3,
        _ => 0,
    };
    let whole = |parser: &mut Descent<'a, G, B>| {
        rule(
            parser,
            Depth(job.max_depth),
            Label::NONE,
            &Rest::at(job.entry.next()),
        )?;
        parser.at_end()
    };
    let mut outcome = match const { G::MAY.reads_in_context() } {
        true => parser.advance(start, Rest::at(job.entry)),
        false => parser.advance(start, ()),
    };
    if outcome.is_ok() {
        outcome = match const { G::MAY.speculates } {
            true => parser.attempt_until(|_| true, whole),
            false => whole(&mut parser),
        };
    }
    (parser.builder, outcome)
}

impl<G: Fusion, B: Builder> Descent<'_, G, B> {
    /// Enters a rule, and gives the depth that is left inside it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn enter(&self, Depth(rules): Depth) -> Result<Depth, Stop> {
        match rules > 0 && stack_address() > self.stack_limit {
            true => Ok(Depth(rules - 1)),
            false => Err(self.give_up()),
        }
    }

    /// Leaves the input to the machine, without trying any other branch.
    #[inline]
    pub fn give_up(&self) -> Stop {
        if const { G::MAY.speculates } {
            self.has_given_up.set(true);
        }
        Stop
    }

    /// The kind of the next token.
    #[inline]
    pub fn kind(&self) -> Kind {
        self.kind
    }

    /// Goes on only at the end of the input.
    #[inline]
    pub fn at_end(&self) -> Step {
        self.check(Kind::END)
    }

    /// Begins a node.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn open(&mut self, production: ProductionId, label: Label) -> Open<B::Mark> {
        let mark = self.builder.open(production, label, self.start);
        Open { production, mark }
    }

    /// Begins an operator's node around the one that has just finished.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn wrap(&mut self, production: ProductionId, operand: Open<B::Mark>) -> Open<B::Mark> {
        let mark = self.builder.wrap(production, operand.mark);
        Open { production, mark }
    }

    /// Gives `node` the production that a group in it has chosen.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn retag(&mut self, node: &mut Open<B::Mark>, production: ProductionId) {
        node.production = production;
        self.builder.retag(production, node.mark);
    }

    /// Finishes a node.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn close(&mut self, node: Open<B::Mark>) -> Step {
        self.builder.close(node.production, node.mark)
    }

    /// Consumes `token`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn take(&mut self, token: RawToken, label: Label) -> Step {
        self.builder.token(token, label)?;
        self.pass(token, ())
    }

    /// Consumes a [`token`](Self::token) of `kind` that has no label.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn expect(&mut self, kind: Kind) -> Step {
        self.take(self.token(kind)?, Label::NONE)
    }

    /// Consumes a [`byte`](Self::byte) of `kind` that has no label.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn expect_byte(&mut self, kind: Kind) -> Step {
        self.take(self.byte(kind)?, Label::NONE)
    }

    /// As `take`, in a grammar whose next token depends on the `rest` of the parse.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn take_then(&mut self, token: RawToken, label: Label, rest: Rest<'_>) -> Step {
        self.builder.token(token, label)?;
        self.pass(token, rest)
    }

    /// Consumes `token` as the whole of a node.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn leaf(&mut self, production: ProductionId, label: Label, token: RawToken) -> Step {
        self.builder.leaf(production, label, token)?;
        self.pass(token, ())
    }

    /// As `leaf`, in a grammar whose next token depends on the `rest` of the parse.
    #[cfg_attr(not(debug_assertions), inline(always))]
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

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn pass(&mut self, token: RawToken, context: impl Context) -> Step {
        if const { G::MAY.both_readings } {
            self.previous_kind = token.kind;
        }
        if const { G::MAY.contextual } {
            self.previous_end = token.end;
        }
        self.advance(token.end, context)
    }

    #[inline]
    fn check(&self, kind: Kind) -> Step {
        if self.kind == kind { Ok(()) } else { Err(Stop) }
    }
}
