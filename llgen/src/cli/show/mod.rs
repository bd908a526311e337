//! Lays results out as text, JSON or DOT.

pub mod columns;
pub mod json;
pub mod text;
pub mod tree;
