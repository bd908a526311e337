//! Reads llgen's grammar files and resolves their names.

pub mod read;
pub mod resolve;
pub mod spec;
