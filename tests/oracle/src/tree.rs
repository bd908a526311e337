//! The trees that the naive parser builds.

use std::rc::Rc;

use crate::lexer::Lexeme;

/// Siblings.
#[derive(Clone, Default)]
pub struct Forest {
    pub trees: Vec<Child>,
    /// How many variants come before the one that a group among them has chosen.
    pub variant: usize,
}

#[derive(Clone)]
pub struct Child {
    pub tree: Tree,
    pub label: Label,
}

#[derive(Clone)]
pub enum Tree {
    Token(Lexeme),
    Node(Rc<Node>),
}

pub struct Node {
    pub rule: usize,
    pub production: usize,
    pub children: Forest,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Label {
    /// A label on an enclosing group will name the child.
    Open,
    Named(&'static str),
    /// A separator or punctuation, which labels on enclosing groups pass over.
    Exempt,
}

impl Forest {
    pub fn of(tree: Tree) -> Self {
        let label = Label::Open;
        Self {
            trees: vec![Child { tree, label }],
            variant: 0,
        }
    }

    pub fn and(&self, other: &Self) -> Self {
        Self {
            trees: [&self.trees[..], &other.trees].concat(),
            variant: self.variant + other.variant,
        }
    }

    pub fn into_node(self, rule: usize, production: usize) -> Self {
        Self::of(Tree::Node(Rc::new(Node {
            rule,
            production: production + self.variant,
            children: self,
        })))
    }

    /// Gives `label` to each child whose label is still open.
    pub fn labelled(mut self, label: Label) -> Self {
        for child in self.trees.iter_mut().filter(|it| it.label == Label::Open) {
            child.label = label;
        }
        self
    }
}
