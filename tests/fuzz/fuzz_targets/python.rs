//! The generated parsers for `python.ron`, with recovery.

#![no_main]

llgen_fuzz::parser_target!("python.rs": descent);
