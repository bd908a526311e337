//! An LL(1) parser generator for build scripts.

mod analysis;
mod bnf;
mod check;
#[cfg(feature = "cli")]
mod cli;
mod compile;
mod diagnostic;
mod emit;
mod explain;
mod files;
mod grammar;
mod id;
#[cfg(any(test, feature = "cli"))]
mod interpret;
mod lexer;
mod limits;
mod names;
mod read;
mod render;
mod resolve;
mod shape;
mod source;
mod span;
mod spec;
mod suggest;
mod tables;

#[cfg(feature = "cli")]
#[doc(hidden)]
pub use cli::run_command;
