//! Lays results out as text, JSON or DOT.

pub mod ambiguities;
pub mod columns;
pub mod json;
pub mod ll_table;
pub mod lr0;
mod productions;
pub mod profile;
pub mod sets;
pub mod text;
pub mod trace;
pub mod tree;
