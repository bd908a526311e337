//! The syntax tree of a body.

use llgen_model::grammar::Count;
use llgen_model::span::{Name, Span};

/// A top-level alternative of a body.
#[derive(Debug)]
pub struct Alternative {
    pub body: Node,
    pub variant: Option<Name>,
}

/// A [`llgen_model::grammar::Expr`] whose symbols are not yet resolved.
#[derive(Debug)]
pub struct Node {
    pub kind: NodeKind,
    pub span: Span,
}

#[derive(Debug)]
pub enum NodeKind {
    Name(Name),
    /// Its text, and its place with the quotes.
    Literal(Name),
    /// `$`
    EndOfInput,
    Sequence(Vec<Node>),
    Choice(Vec<Node>),
    Repeat {
        item: Box<Node>,
        count: Count,
        greedy: bool,
        /// With whether it may trail.
        separator: Option<(Box<Node>, bool)>,
    },
    Labelled(Name, Box<Node>),
    Variant(Name, Box<Node>),
}

impl Alternative {
    /// This as an alternative of a group.
    pub fn into_node(self) -> Node {
        match self.variant {
            Some(name) => Node {
                span: self.body.span.to(name.span),
                kind: NodeKind::Variant(name, Box::new(self.body)),
            },
            None => self.body,
        }
    }
}
