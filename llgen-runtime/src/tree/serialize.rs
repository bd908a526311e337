//! `Serialize` for nodes, in the shape that `llgen parse --json` prints.

use serde::ser::{Error, Serialize, SerializeSeq, SerializeStruct, Serializer};

use super::node::{Child, Missing, Node};
use crate::language::{Language, Untyped};
use crate::raw::Absent;
use crate::tables::Tables;
use crate::token::Token;

/// serde nests a call for each level of a tree. With `serde_json`, this many levels fit a stack of
/// 1 MiB even in a debug build.
const MAX_DEPTH: usize = 1000;

/// A node is `{rule, production, start, end, children}`, and a token is `{token, text, start, end}`.
/// Recovery adds `{error, text, start, end}` and `{missing, start, end}`.
///
/// A tree that is more than 1,000 nodes deep gives an error, as it could overflow the stack.
impl<L: Language> Serialize for Node<'_, L> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let node = Node::new(self.tree, self.index);
        NodeAt { node, depth: 1 }.serialize(serializer)
    }
}

/// A node, and how many nodes are being written once it is.
struct NodeAt<'t> {
    node: Node<'t, Untyped>,
    depth: usize,
}

/// The children of a node.
struct ChildrenOf<'a, 't>(&'a NodeAt<'t>);

/// A token, under the key `token` or `error`.
struct Leaf<'t> {
    key: &'static str,
    token: Token<'t, Untyped>,
    tables: &'t Tables,
}

/// What recovery assumed.
struct Assumed<'t> {
    missing: Missing<Untyped>,
    tables: &'t Tables,
}

impl Serialize for NodeAt<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        if self.depth > MAX_DEPTH {
            return Err(self.too_deep());
        }
        let mut object = serializer.serialize_struct("Node", 5)?;
        self.write_head(&mut object)?;
        object.serialize_field("children", &ChildrenOf(self))?;
        object.end()
    }
}

// These are functions of their own so that their locals are not on the stack at every level.
impl NodeAt<'_> {
    fn write_head<S: SerializeStruct>(&self, object: &mut S) -> Result<(), S::Error> {
        let Node { tree, index, .. } = self.node;
        let production = tree.production(index);
        let rule = tree.tables.rule_of(production);
        let span = self.node.span();
        object.serialize_field("rule", tree.tables.rule_name(rule))?;
        object.serialize_field("production", &(usize::from(production.0) + 1))?;
        object.serialize_field("start", &span.start)?;
        object.serialize_field("end", &span.end)
    }

    /// Some formats need the length of a list first.
    fn begin_children<S: Serializer>(&self, serializer: S) -> Result<S::SerializeSeq, S::Error> {
        serializer.serialize_seq(Some(self.node.children().count()))
    }

    /// Writes a `child` that is no node.
    fn write_leaf<S: SerializeSeq>(
        &self,
        child: &Child<'_, Untyped>,
        list: &mut S,
    ) -> Result<(), S::Error> {
        let tables = &*self.node.tree.tables;
        let leaf = |key, token| Leaf { key, token, tables };
        match *child {
            Child::Token(token) => list.serialize_element(&leaf("token", token)),
            Child::Error(token) => list.serialize_element(&leaf("error", token)),
            Child::Missing(missing) => list.serialize_element(&Assumed { missing, tables }),
            Child::Node(_) => unreachable!("a node is no leaf"),
        }
    }

    fn too_deep<E: Error>(&self) -> E {
        E::custom(format_args!(
            "the tree is too deep to serialise: the node at byte {} is inside {MAX_DEPTH} others",
            self.node.span().start
        ))
    }
}

impl Serialize for ChildrenOf<'_, '_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (parent, depth) = (self.0, self.0.depth + 1);
        let mut list = parent.begin_children(serializer)?;
        for child in parent.node.children() {
            match child {
                Child::Node(node) => list.serialize_element(&NodeAt { node, depth }),
                _ => parent.write_leaf(&child, &mut list),
            }?;
        }
        list.end()
    }
}

impl Serialize for Leaf<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut object = serializer.serialize_struct("Token", 4)?;
        object.serialize_field(self.key, self.tables.token_name(self.token.kind()))?;
        object.serialize_field("text", self.token.text())?;
        object.serialize_field("start", &self.token.span().start)?;
        object.serialize_field("end", &self.token.span().end)?;
        object.end()
    }
}

impl Serialize for Assumed<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let name = match self.missing.what {
            Absent::Token(kind) => Some(self.tables.token_name(kind)),
            Absent::Rule(rule) => Some(self.tables.rule_name(rule)),
            Absent::Part => None,
        };
        let mut object = serializer.serialize_struct("Missing", 3)?;
        object.serialize_field("missing", &name)?;
        object.serialize_field("start", &self.missing.offset())?;
        object.serialize_field("end", &self.missing.offset())?;
        object.end()
    }
}
