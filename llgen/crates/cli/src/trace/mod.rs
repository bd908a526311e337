//! A parse step by step, as textbooks show it.
//!
//! Each algorithm hands its configurations to a watcher, which may stop it.

pub mod backtrack;
pub mod derivation;
pub mod lr0;
pub mod table;

use std::ops::ControlFlow;

/// What a watcher answers.
pub type Flow = ControlFlow<()>;
