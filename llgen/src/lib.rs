//! An LL(1) parser generator for build scripts.

mod diagnostic;
mod emit;
mod grammar;
mod id;
mod lexer;
mod limits;
mod span;
