//! Trees as text.

use core::fmt;

use super::node::{Child, Children, Node};
use super::walk::{Visit, Walk};
use crate::language::{Language, Untyped};
use crate::raw::Absent;

/// Deeper levels are not indented further, so that the text stays in proportion to the tree.
pub const MAX_INDENT: usize = 100;

impl<L: Language> fmt::Display for Node<'_, L> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_tree(Node::new(self.tree, self.index), f)
    }
}

fn write_tree(root: Node<'_, Untyped>, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    let tables = &*root.tree.tables;
    let mut depth = 0;
    for visit in root.walk() {
        if depth > 0 && !matches!(visit, Visit::Leave(_)) {
            if f.alternate() {
                write!(f, "\n{:1$}", "", 2 * MAX_INDENT.min(depth))?;
            } else {
                f.write_str(" ")?;
            }
        }
        match visit {
            Visit::Enter(node) => {
                depth += 1;
                let rule = tables.rule_of(node.tree.production(node.index));
                write!(f, "({}", tables.rule_name(rule))?;
            }
            Visit::Leave(_) => {
                depth -= 1;
                f.write_str(")")?;
            }
            Visit::Token(token) => write!(f, "{:?}", token.text())?,
            Visit::Error(token) => write!(f, "<error {:?}>", token.text())?,
            Visit::Missing(missing) => match missing.what {
                Absent::Token(kind) => write!(f, "<missing {}>", tables.token_name(kind))?,
                Absent::Rule(rule) => write!(f, "<missing {}>", tables.rule_name(rule))?,
                Absent::Part => f.write_str("<missing>")?,
            },
        }
    }
    Ok(())
}

impl<L: Language> fmt::Debug for Node<'_, L> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}@{:?} ", self.production(), self.span())?;
        fmt::Display::fmt(self, f)
    }
}

impl<L: Language> fmt::Debug for Child<'_, L> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Node(node) => node.fmt(f),
            Self::Token(token) => token.fmt(f),
            Self::Error(token) => write!(f, "Error({token:?})"),
            Self::Missing(missing) => write!(f, "Missing({missing:?})"),
        }
    }
}

impl<L: Language> fmt::Debug for Visit<'_, L> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Enter(node) => write!(f, "Enter({:?}@{:?})", node.production(), node.span()),
            Self::Leave(node) => write!(f, "Leave({:?}@{:?})", node.production(), node.span()),
            Self::Token(token) => Child::Token(token).fmt(f),
            Self::Error(token) => Child::Error(token).fmt(f),
            Self::Missing(missing) => Child::Missing(missing).fmt(f),
        }
    }
}

impl<L: Language> fmt::Debug for Children<'_, L> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clone()).finish()
    }
}

impl<L: Language> fmt::Debug for Walk<'_, L> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clone()).finish()
    }
}
