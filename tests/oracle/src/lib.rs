//! Random grammars and a naive parser for them. It shares no code with llgen, so that the property
//! tests hold llgen to something independent.
//!
//! [`Family::grammar`] makes a grammar, which displays as a grammar file. [`Grammar::inputs`] makes
//! inputs for it, and [`Grammar::judge`] says what every engine must make of each.
//! [`Grammar::trees`] lists all the trees of an ambiguous one.

mod completion;
mod families;
mod file;
mod guards;
mod inputs;
mod layout;
mod lexer;
mod mixing;
mod model;
mod naive;
mod names;
mod operators;
mod random;
mod reading;
mod streamed;
#[cfg(test)]
mod tests;
mod text;
mod tokens;
mod tree;
mod verdict;

pub use completion::Completion;
pub use families::Family;
pub use model::{Grammar, LABELS};
pub use streamed::Streamed;
pub use verdict::{Accepted, Labelled, Leaf, Refused};
