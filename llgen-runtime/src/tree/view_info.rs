//! The typed views of a grammar as data, for code that reaches a node's parts by their names.

use core::ops::Range;

use super::flat::Flat;
use super::select::Select;

/// The typed view of one production.
#[derive(Clone, Copy)]
pub enum ViewInfo {
    /// The struct of a rule with one production.
    Struct {
        /// Its accessors.
        fields: &'static [FieldInfo],
    },
    /// A variant that holds a struct.
    Variant {
        /// The name of the variant.
        name: &'static str,
        /// The accessors of the struct.
        fields: &'static [FieldInfo],
    },
    /// A variant that holds the view of the node's only child.
    Direct {
        /// The name of the variant.
        name: &'static str,
    },
}

/// One accessor of a typed view.
#[derive(Clone, Copy)]
pub struct FieldInfo {
    /// The name of the method.
    pub name: &'static str,
    /// The label as the grammar spells it, or the name of an operand.
    pub label: Option<&'static str>,
    /// How many children it gives.
    pub arity: Arity,
    /// Which children it gives. `None` is the left operand of an operator.
    pub select: Option<Select>,
}

/// How many children an accessor gives.
#[derive(Clone, Copy)]
pub enum Arity {
    /// Exactly one.
    One,
    /// One or none.
    Optional,
    /// Any number.
    Many,
}

impl ViewInfo {
    pub(super) fn fields(self) -> &'static [FieldInfo] {
        match self {
            Self::Struct { fields } | Self::Variant { fields, .. } => fields,
            Self::Direct { .. } => &[],
        }
    }
}

impl FieldInfo {
    /// The indices of the children of `node` that the accessor gives.
    pub(super) fn children<'t>(&self, tree: &'t Flat<'t>, node: u32) -> FieldIndices<'t> {
        match self.select {
            Some(select) => FieldIndices::Selected(tree, select, tree.slots(node)),
            None => FieldIndices::LeftOperand(tree.left_operand(node)),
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
