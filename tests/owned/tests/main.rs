//! The owned tree and `edit()`.

mod agreement;
mod depth;
mod edits;
mod settings;
mod types;
mod visitors;
