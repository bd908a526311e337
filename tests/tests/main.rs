//! The tests of compiled parsers. They are one program, so that it is linked once and they all run
//! side by side.

mod api;
mod backtracking;
#[cfg(feature = "cli")]
mod command;
mod consumer;
mod json;
mod lexer;
mod operators;
mod profile;
#[cfg(feature = "random")]
mod random;
mod recovery;
mod samples;
mod scale;
mod textbook;
mod views;
