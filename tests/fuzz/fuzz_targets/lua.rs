//! The generated parsers for `lua.ron`, with recovery.

#![no_main]

llgen_fuzz::parser_target!("lua.rs": descent, backtrack);
