//! An LL(1) parser generator for build scripts.
//!
//! Write a grammar in RON, and name it in `build.rs`:
//!
//! ```no_run
//! llgen::build("expr.ron");
//! ```
//!
//! Then include the module, which needs the crate `llgen-runtime`:
//!
//! ```text
//! mod expr {
//!     include!(concat!(env!("OUT_DIR"), "/expr.rs"));
//! }
//! ```
//!
//! A grammar that is not LL(1) fails the build, with an explanation and a fix. The manual is the
//! `docs` folder of the repository.

#![warn(missing_docs)]
// The model has a few parts that only the command reads. A build with it still finds dead code.
#![cfg_attr(not(feature = "cli"), allow(dead_code))]

mod analysis;
mod bnf;
mod build;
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
#[cfg(any(test, feature = "cli"))]
mod random;
mod read;
mod render;
mod resolve;
mod rewrite;
mod shape;
mod source;
mod span;
mod spec;
mod suggest;
mod tables;

pub use build::{Builder, Error, build};
pub use grammar::Engine;

#[cfg(feature = "cli")]
#[doc(hidden)]
pub use cli::run_command;
