//! The typed views of a grammar as data, for code that reaches a node's parts by their names.

use crate::raw::{Kind, Label, ProductionId};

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
    /// The unlabelled nodes of the rule with these consecutive productions.
    Nodes(&'static [ProductionId]),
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
