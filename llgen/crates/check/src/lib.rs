//! Checks an llgen grammar, explains its faults and finds edits that mend them.

pub mod check;
pub mod compile;
pub mod decide;
pub mod explain;
pub mod rewrite;
