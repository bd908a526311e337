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

mod build;

pub use build::{Builder, Error, build};
pub use llgen_model::grammar::Engine;

#[cfg(feature = "cli")]
#[doc(hidden)]
pub use llgen_cli::run_command;
