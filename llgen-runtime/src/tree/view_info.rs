//! The typed views of a grammar as data, for code that reaches a node's parts by their names.

use core::ops::Range;

use super::flat::Flat;
use super::select::Select;
use crate::raw::{Kind, Label};

/// The typed view of one production.
#[derive(Clone, Copy)]
pub enum ViewInfo {
    /// A struct.
    Struct {
        /// The name of the variant that holds it, if its rule has several productions.
        variant: Option<&'static str>,
        /// Its accessors.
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
    /// How many children it gives.
    pub arity: Arity,
    /// Which children it gives.
    pub selector: Selector,
}

/// Which children an accessor gives. A text is a label as the grammar spells it.
#[derive(Clone, Copy)]
pub enum Selector {
    /// Those with this label.
    Label(Label, &'static str),
    /// The unlabelled tokens of this kind.
    Token(Kind),
    /// The unlabelled nodes of one rule.
    Nodes(Select),
    /// The operand before an operator.
    LeftOperand(&'static str),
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
            Selector::Nodes(select) => select,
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
