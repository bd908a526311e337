//! What the two programs share.

pub mod field;
