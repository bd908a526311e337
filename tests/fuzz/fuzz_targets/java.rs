//! The generated parsers for `java.ron`, with recovery.

#![no_main]

llgen_fuzz::parser_target!("java.rs": descent);
