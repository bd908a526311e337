//! Writes the Rust module for a grammar.

mod ast;
mod kinds;
mod lexer;
mod rust;
