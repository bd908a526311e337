//! Random grammars and a naive parser for them. It shares no code with llgen, so that the property
//! tests hold llgen to something independent.

mod inputs;
mod model;
mod naive;
mod random;

pub use model::Grammar;
pub use naive::Verdict;
