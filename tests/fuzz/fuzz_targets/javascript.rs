//! The generated parsers for `javascript.ron`, with recovery.

#![no_main]

llgen_fuzz::parser_target!("javascript.rs": descent);
