//! The flat, lossless syntax tree.

pub mod build;
mod display;
pub mod flat;
pub mod node;
mod tokens;
pub mod view;
mod view_macros;
pub mod walk;
