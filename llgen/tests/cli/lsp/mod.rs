//! Drives both language servers over the wire.

mod context;
mod editor;
mod grammars;
mod includes;
mod languages;
mod protocol;
