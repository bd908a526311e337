//! The flat, lossless syntax tree.

pub mod build;
mod comments;
mod convert;
mod display;
mod edit;
mod family;
mod fields;
pub mod flat;
mod indexes;
mod lines;
mod nesting;
pub mod node;
pub mod root;
mod search;
mod select;
#[cfg(feature = "serde")]
mod serialize;
mod spans;
mod tokens;
pub mod view;
mod view_debug;
mod view_macros;
pub mod walk;
pub mod whole;

/// What the crate exports of trees.
pub mod public {
    pub use super::edit::{EditError, Edits};
    pub use super::node::{Child, Children, Missing, Node};
    pub use super::view::Views;
    pub use super::walk::{Visit, Walk};
    pub use super::whole::{OwnedRecoveredTree, OwnedTree, RecoveredTree, Tree};
}

/// What generated code and the command use of trees.
pub mod private {
    pub use alloc::boxed::Box;
    pub use alloc::string::String;
    pub use core::result::Result;

    pub use super::convert::{Convert, TokenValue, check_token_type};
    pub use super::lines::{ColumnUnit, LineIndex};
    pub use super::nesting::{Fields, MAX_OWNED_DEPTH, Nesting, Variants};
    pub use super::select::Select;
    pub use super::view::{Undamaged, View};
    pub use super::view_debug::describe_variant;
    pub use super::view_macros::RuleView;
    pub use crate::__views as views;
    pub use crate::error::position::{LineColumn, Locator};
}
