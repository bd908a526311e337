//! The algorithms that run a grammar over tokens.
//!
//! - [`interpreter`] says what each operation of the program does, for all that follows.
//! - [`expect`] says which tokens can come next, and [`reading`] how the next one is read.
//! - [`machine`] is the table engine: one stack, and a builder to tell. Its state is a value.
//! - [`chart`] follows every reading at once. It settles what the machine cannot, through
//!   [`guide`], and it finds the exact error.
//! - [`list`] follows the start rule of a stream between its items.
//! - [`descent`] serves generated code, which is only a fast path in front of the machine.

pub mod chart;
pub mod descent;
pub mod diagnose;
pub mod expect;
pub mod expected;
pub mod guards;
pub mod guide;
pub mod hint;
pub mod interpreter;
pub mod list;
pub mod machine;
pub mod reading;

use smallvec::SmallVec;

use crate::raw::RawToken;
use crate::tables::{Pc, Tables};
use expected::Expected;
use reading::{Parse, Stack};

/// Where a parse begins, and how far it may go.
#[derive(Clone, Copy, Debug)]
pub struct Job {
    pub entry: Pc,
    pub max_depth: usize,
    /// `None` for a limit that grows with the input.
    pub max_steps: Option<u64>,
    /// Takes the place of the work that a quick way may waste before a slower one takes over.
    pub patience: Option<u64>,
    /// Whether the machine takes the second of two derivations, in each smallest stretch that has two.
    pub prefers_rivals: bool,
    /// Whether a failure is more likely an error than a wrong choice, so that descent gives up sooner.
    pub expects_errors: bool,
}

/// The default step limit is `BASE_STEPS + STEPS_PER_TOKEN * tokens`.
const BASE_STEPS: u64 = 10_000_000;
const STEPS_PER_TOKEN: u64 = 250;

impl Job {
    #[inline]
    fn first_frame(self) -> Frame {
        Frame {
            pc: self.entry,
            depth_left: u32::try_from(self.max_depth).unwrap_or(u32::MAX),
            floor: 0,
        }
    }

    /// How many steps the parse may take up to the token with this index.
    pub fn step_limit(self, tables: &Tables, tokens: u64) -> u64 {
        match self.max_steps {
            _ if !tables.features.backtracks => u64::MAX,
            Some(steps) => steps,
            None => BASE_STEPS + STEPS_PER_TOKEN * tokens,
        }
    }
}

/// The state of one rule, group or loop.
#[derive(Clone, Copy, Default)]
pub struct Frame {
    pub pc: Pc,
    /// How many more rules it may open.
    pub depth_left: u32,
    /// How many nodes were open when it began.
    pub floor: usize,
}

/// Stack entries that cost no allocation. Ordinary nesting stays well below it.
const INLINE: usize = 128;

/// The frames that a `Return` goes back to.
pub type Frames = SmallVec<[Frame; INLINE]>;

/// What remains for a machine at `pc`, with `frames` below it.
#[inline]
fn stack<'a>(tables: &'a Tables, pc: Pc, frames: &'a Frames) -> impl Parse + 'a {
    let returns = move || frames.iter().rev().map(|frame| frame.pc);
    Stack {
        tables,
        pc,
        returns,
    }
}

/// Why the machine cannot go on.
#[derive(Clone, Copy)]
pub enum Halt {
    /// The input is wrong at the next token or soon after. [`diagnose`] finds where.
    Stuck,
    /// The builder has stopped the parse, and keeps the reason.
    Stopped,
    /// A limit was reached at this token.
    Limit(RawToken, Limit),
}

#[derive(Clone, Copy)]
pub enum Limit {
    Depth,
    Steps(u64),
}

/// The token at which a parse ended, and why.
#[derive(Clone)]
pub struct Failure {
    pub token: RawToken,
    pub cause: Cause,
    /// The end of the last token before it that has text.
    pub previous_end: Option<usize>,
}

impl Failure {
    /// The failure at a `token` that is not `expected`, though its kind may be but for a guard.
    fn unexpected(
        tables: &Tables,
        token: RawToken,
        mut expected: Expected,
        previous_end: Option<usize>,
    ) -> Self {
        // A guard may refuse the token, and it may be a name of another kind to the parse.
        if tables.features.has_steps() && expected.takes(tables, token.kind) {
            expected.barred.push(token.kind);
        }
        Self {
            token,
            cause: Cause::Unexpected(expected),
            previous_end,
        }
    }
}

#[derive(Clone)]
pub enum Cause {
    Unexpected(Expected),
    Limit(Limit),
}
