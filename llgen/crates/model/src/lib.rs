//! The grammar model, source text and diagnostics that every stage of llgen shares.

mod code;
pub mod diagnostic;
pub mod grammar;
pub mod id;
pub mod limits;
pub mod random;
pub mod render;
pub mod ron;
pub mod source;
pub mod span;
pub mod suggest;
