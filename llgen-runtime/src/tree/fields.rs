//! Finds the children that an accessor gives, from its description as data.

use core::ops::Range;

use super::flat::Flat;
use super::select::Select;
use crate::view_info::{FieldInfo, Selector, ViewInfo};

impl ViewInfo {
    pub(super) fn fields(self) -> &'static [FieldInfo] {
        match self {
            Self::Struct { fields, .. } => fields,
            Self::Direct { .. } => &[],
        }
    }
}

impl FieldInfo {
    /// The indices of the children of `node` that the accessor gives.
    pub(super) fn children<'t>(&self, tree: &'t Flat<'t>, node: u32) -> FieldIndices<'t> {
        let select = match self.selector {
            Selector::Label(label, _) => Select::label(label),
            Selector::Token(kind) => Select::token(kind),
            Selector::Nodes(productions) => Select::rule(productions),
            Selector::LeftOperand(_) => return FieldIndices::LeftOperand(tree.left_operand(node)),
        };
        FieldIndices::Selected(tree, select, tree.slots(node))
    }

    pub(super) fn label(&self) -> Option<&'static str> {
        match self.selector {
            Selector::Label(_, label) | Selector::LeftOperand(label) => Some(label),
            Selector::Token(_) | Selector::Nodes(_) => None,
        }
    }
}

/// The iterator of [`FieldInfo::children`].
#[derive(Clone)]
pub(super) enum FieldIndices<'t> {
    Selected(&'t Flat<'t>, Select, Range<u32>),
    LeftOperand(Option<u32>),
}

impl Iterator for FieldIndices<'_> {
    type Item = u32;

    fn next(&mut self) -> Option<u32> {
        match self {
            Self::Selected(tree, select, slots) => select.take_next(tree, slots),
            Self::LeftOperand(operand) => operand.take(),
        }
    }
}
