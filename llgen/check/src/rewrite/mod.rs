//! Finds edits of a grammar file that mend its faults.
//!
//! A rewrite is worked out on a [`draft`], written as edits, and put to a [`trial`] on the edited
//! text. Nothing leaves this module that has not passed one.

mod accept;
mod conflict;
mod draft;
mod factor;
mod facts;
mod faults;
mod fix;
mod greedy;
mod layout;
mod lists;
mod operators;
mod precedence;
mod recursion;
mod rewriter;
mod shape;
mod structure;
mod trial;
mod unfold;
mod write;

pub use accept::FallbackField;
pub use fix::{Fixed, accept, fix};
pub use precedence::Precedence;
pub use rewriter::{Rewrite, Rewriter};
pub use trial::Budget;

#[cfg(test)]
pub mod tests;
