//! Every public name that 0.1.1 generated from the grammars that were new in it.

mod bencode;
mod blocks;
mod calls;
mod doubtful_operators;
mod hollow;
mod java;
mod lines;
mod protobuf;
mod python;
mod records;
mod sqlite;
mod toml;
