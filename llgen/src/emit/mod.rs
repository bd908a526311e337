//! Writes the Rust module for a grammar.

mod lexer;
mod rust;
