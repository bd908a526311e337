//! Going through a whole subtree without recursion.

use alloc::vec::Vec;
use core::iter::FusedIterator;

use super::node::{Child, Children, Missing, Node};
use crate::language::Language;
use crate::token::Token;

/// One step of [`Node::walk`].
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Visit<'t, L: Language> {
    /// A node, before its children.
    Enter(Node<'t, L>),
    /// The same node, after its children.
    Leave(Node<'t, L>),
    /// As [`Child::Token`].
    Token(Token<'t, L>),
    /// As [`Child::Error`].
    Error(Token<'t, L>),
    /// As [`Child::Missing`].
    Missing(Missing<L>),
}

/// The iterator of [`Node::walk`].
#[derive(Clone)]
pub struct Walk<'t, L> {
    root: Option<Node<'t, L>>,
    open: Vec<(Node<'t, L>, Children<'t, L>)>,
}

impl<'t, L: Language> Node<'t, L> {
    /// The node and everything below it, in the order of the input, without trivia.
    ///
    /// It keeps its stack on the heap, so it is safe on a tree of any depth.
    pub fn walk(self) -> Walk<'t, L> {
        Walk {
            root: Some(self),
            open: Vec::new(),
        }
    }

    /// The node and the nodes below it, each before its children.
    pub fn descendants(self) -> impl Iterator<Item = Self> + Clone {
        self.walk().filter_map(|visit| match visit {
            Visit::Enter(node) => Some(node),
            _ => None,
        })
    }
}

impl<'t, L: Language> Iterator for Walk<'t, L> {
    type Item = Visit<'t, L>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let child = match self.root.take() {
            Some(root) => Some(Child::Node(root)),
            None => self.open.last_mut()?.1.next(),
        };
        Some(match child {
            None => Visit::Leave(self.open.pop()?.0),
            Some(Child::Token(token)) => Visit::Token(token),
            Some(Child::Error(token)) => Visit::Error(token),
            Some(Child::Missing(missing)) => Visit::Missing(missing),
            Some(Child::Node(node)) => {
                self.open.push((node, node.children()));
                Visit::Enter(node)
            }
        })
    }
}

impl<L: Language> FusedIterator for Walk<'_, L> {}
