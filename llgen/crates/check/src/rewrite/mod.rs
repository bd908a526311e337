//! Finds edits of a grammar file that mend its faults.
//!
//! A rewrite is worked out on a [`draft`], written as edits, and put to a [`trial`] on the edited
//! text. Nothing leaves this module that has not passed one.

mod branch;
mod conflict;
mod contextual;
mod draft;
mod edges;
mod exprs;
mod factor;
mod facts;
mod fallback;
mod faults;
mod fix;
mod greedy;
mod joining;
mod layout;
mod lists;
mod needless;
mod operators;
mod precedence;
mod recursion;
mod rehouse;
mod rewriter;
mod start;
mod steps;
mod structure;
mod trial;
mod types;
mod unfold;
mod wrap;
mod write;
mod written;

pub use fallback::FallbackField;
pub(crate) use faults::Remaining;
pub(crate) use fix::fix_within;
pub use fix::{Fixed, accept, fix};
pub(crate) use layout::apply;
pub use precedence::Precedence;
pub use rewriter::{Rewrite, Rewriter};
pub use trial::Budget;

#[cfg(test)]
pub mod tests;
