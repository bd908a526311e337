//! The algorithms that run a grammar over tokens.
//!
//! Only [`table`] and generated descent code talk to a builder, and neither explains a failure.
//! [`threads`] and [`search`] only recognise: they find the exact error, or the choices that then
//! steer the table engine. So every engine builds the same tree and reports the same error.

pub mod descent;
pub mod expect;
pub mod search;
pub mod table;
pub mod threads;

use crate::raw::RawToken;
use crate::tables::Pc;
use expect::Expected;

/// Where a parse begins, and how far it may go.
#[derive(Clone, Copy, Debug)]
pub struct Job {
    pub entry: Pc,
    pub max_depth: usize,
    /// `None` for a limit that grows with the input.
    pub max_steps: Option<u64>,
}

/// The token at which a parse ended, and why.
pub struct Failure {
    pub token: RawToken,
    pub cause: Cause,
}

pub enum Cause {
    Unexpected(Expected),
    TooDeep(usize),
    TooManySteps(u64),
}
