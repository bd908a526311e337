//! What the field `editor` tells a language server. It changes nothing in a generated parser.

use super::expr::Symbol;
use super::ids::ProductionId;
use super::token::TokenId;

/// The standard semantic token types of the Language Server Protocol.
#[rustfmt::skip]
pub const HIGHLIGHT_KINDS: [&str; 23] = [
    "namespace", "type", "class", "enum", "interface", "struct", "typeParameter", "parameter",
    "variable", "property", "enumMember", "event", "function", "method", "macro", "keyword",
    "modifier", "comment", "string", "number", "regexp", "operator", "decorator",
];

/// The protocol's kinds of symbol, in its order, so that a kind's number is its index plus one.
#[rustfmt::skip]
pub const OUTLINE_KINDS: [&str; 26] = [
    "file", "module", "namespace", "package", "class", "method", "property", "field", "constructor",
    "enum", "interface", "function", "variable", "constant", "string", "number", "boolean", "array",
    "object", "key", "null", "enumMember", "struct", "event", "operator", "typeParameter",
];

#[derive(Clone, Debug, Default)]
pub struct Editor {
    pub highlight: Vec<Highlight>,
    pub outline: Vec<OutlineItem>,
}

/// A colour for some tokens.
#[derive(Clone, Debug)]
pub struct Highlight {
    pub target: HighlightTarget,
    /// One of [`HIGHLIGHT_KINDS`].
    pub kind: &'static str,
}

#[derive(Clone, Debug)]
pub enum HighlightTarget {
    /// This kind of token, wherever it stands.
    Token(TokenId),
    /// The selected nodes, or their selected children if the selector has a `child`.
    Nodes(Selector),
}

/// Nodes that an outline lists. The selector's `child` holds the name of each.
#[derive(Clone, Debug)]
pub struct OutlineItem {
    pub nodes: Selector,
    /// One of [`OUTLINE_KINDS`].
    pub kind: &'static str,
}

/// `rule`, `rule#Variant`, `rule.child` or `rule#Variant.child`.
#[derive(Clone, Debug)]
pub struct Selector {
    /// The productions of the rule that have the variant and the child. Never empty.
    pub productions: Vec<ProductionId>,
    pub child: Option<ChildSelector>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum ChildSelector {
    /// The children with this label.
    Label(String),
    /// The children that are this rule or token and have no label.
    Symbol(Symbol),
}
