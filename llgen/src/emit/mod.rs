//! Writes the Rust module for a grammar.

mod rust;
