//! Facts about a grammar or an input, ready to be shown in any form.

pub mod ambiguity;
pub mod class;
pub mod input;
pub mod ll_table;
pub mod lr0;
pub mod notation;
pub mod outline;
pub mod profile;
pub mod sets;
