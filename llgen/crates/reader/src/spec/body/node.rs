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
    /// `name<a, b>`, with at least one argument.
    Use(Name, Vec<Node>),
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
        /// The place of a greedy mark that is written as if it negated the next item: `a* !b`.
        detached_mark: Option<Span>,
        /// With whether it may trail.
        separator: Option<(Box<Node>, bool)>,
    },
    Labelled(Name, Box<Node>),
    Variant(Name, Box<Node>),
    /// `&x` or `&!x`
    Ahead {
        is_negated: bool,
        tokens: Box<Node>,
    },
    NewLine,
    SameLine,
    /// `[+f]` at the start of an alternative.
    IfFlags(Vec<FlagValue>),
    /// `x[+f]`
    WithFlags(Box<Node>, Vec<FlagValue>),
    /// `~x`
    Except(Box<Node>),
    /// `@first<x>`
    First(Box<Node>),
    /// `@declare<kind, token>` or `@hide<kind, token>`
    Declare {
        is_hidden: bool,
        kind: Box<Node>,
        token: Box<Node>,
    },
    /// `@scope<x>`
    Scope(Box<Node>),
}

/// `+name` or `-name`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FlagValue {
    pub name: Name,
    pub is_on: bool,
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

impl Node {
    /// The group that has these alternatives, unless there are none.
    pub fn group(alternatives: Vec<Alternative>, span: Span) -> Option<Self> {
        let mut choices: Vec<_> = alternatives
            .into_iter()
            .map(Alternative::into_node)
            .collect();
        let kind = match choices.len() {
            0 | 1 => choices.pop()?.kind,
            _ => NodeKind::Choice(choices),
        };
        Some(Self { kind, span })
    }

    /// This node and all inside it.
    pub fn descendants(&self) -> impl Iterator<Item = &Self> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            let node = pending.pop()?;
            match &node.kind {
                NodeKind::Name(_)
                | NodeKind::Literal(_)
                | NodeKind::EndOfInput
                | NodeKind::NewLine
                | NodeKind::SameLine
                | NodeKind::IfFlags(_) => {}
                NodeKind::Declare { kind, token, .. } => pending.extend([&**kind, token]),
                NodeKind::Use(_, nodes) | NodeKind::Sequence(nodes) | NodeKind::Choice(nodes) => {
                    pending.extend(nodes)
                }
                NodeKind::Repeat {
                    item, separator, ..
                } => {
                    pending.push(item);
                    pending.extend(separator.as_ref().map(|(node, _)| &**node));
                }
                NodeKind::Labelled(_, inner)
                | NodeKind::Variant(_, inner)
                | NodeKind::Ahead { tokens: inner, .. }
                | NodeKind::WithFlags(inner, _)
                | NodeKind::Except(inner)
                | NodeKind::First(inner)
                | NodeKind::Scope(inner) => pending.push(inner),
            }
            Some(node)
        })
    }
}
