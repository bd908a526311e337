//! Facts about a grammar or an input, ready to be shown in any form.

pub mod class;
pub mod input;
pub mod outline;
