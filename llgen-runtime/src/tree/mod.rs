//! The flat, lossless syntax tree.

pub mod build;
mod display;
pub mod flat;
pub mod node;
mod tokens;
pub mod view;
mod view_macros;
pub mod walk;
pub mod whole;

/// What the crate exports of trees.
pub mod public {
    pub use super::node::{Child, Children, Missing, Node};
    pub use super::view::Views;
    pub use super::walk::{Visit, Walk};
    pub use super::whole::{RecoveredTree, Tree};
}

/// What generated code and the command use of trees.
pub mod private {
    pub use super::view::{Select, Sound, View};
    pub use crate::error::position::{LineColumn, Locator};
    pub use crate::{__enum_view as enum_view, __struct_view as struct_view};
}
