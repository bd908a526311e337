//! Reads llgen's grammar files and resolves their names.

mod include;
pub mod load;
pub mod read;
pub mod resolve;
pub mod spec;
pub mod survey;
