//! Runs the real `llgen` command.

mod command;
mod files;
mod fix;
mod import;
mod large;
mod lsp;
mod many;
mod play;
mod recipes;
mod release;
mod report;
mod samples;
mod saving;
mod steps;
mod streams;
mod textbook;
mod transcripts;
mod trees;
