//! The generated parsers for `json.ron`, with recovery.

#![no_main]

llgen_fuzz::parser_target!("json.rs": descent, backtrack);
