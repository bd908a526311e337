//! The generated parsers for `c.ron`, with recovery.

#![no_main]

llgen_fuzz::parser_target!("c.rs": descent);
