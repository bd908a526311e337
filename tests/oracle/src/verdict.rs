//! What the naive parser says of an input, as values that compare with an engine's.

use std::collections::BTreeSet;
use std::ops::Range;

use crate::tree::{Forest, Label, Tree};

/// The tree of a valid input.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Accepted {
    /// On one line.
    pub tree: String,
    /// The leftmost derivation.
    pub derivation: Vec<usize>,
    /// The tokens, without trivia.
    pub leaves: Vec<Leaf>,
    /// What the accessors of labels yield.
    pub labelled: BTreeSet<Labelled>,
}

/// A token in a tree.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Leaf {
    /// As the grammar spells it. A soft keyword has the kind that it was read as.
    pub kind: String,
    /// Its bytes in the input.
    pub span: Range<usize>,
}

/// A child that a label names.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Labelled {
    /// The index of its parent among all nodes, parents first.
    pub node: usize,
    /// Its index among the children.
    pub child: usize,
    /// One of [`LABELS`](crate::LABELS).
    pub label: &'static str,
}

/// The error in an invalid input.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Refused {
    /// The greatest start of a token at which a reading was refused.
    pub offset: usize,
    /// The kinds that the readings refused there could have taken, as far as a kind alone tells.
    pub expected: BTreeSet<String>,
    /// The kinds that they found. An engine reports one of these.
    pub found: BTreeSet<String>,
}

impl Refused {
    /// What an engine lists that reports `found`. A guard can refuse a token whose kind would do.
    pub fn expected_besides(&self, found: &str) -> BTreeSet<String> {
        let others = self.expected.iter().filter(|&kind| kind != found);
        others.cloned().collect()
    }
}

impl Accepted {
    pub(crate) fn new(root: &Forest, input: &str) -> Self {
        let mut accepted = Self::default();
        accepted.add(&root.trees[0].tree, input);
        accepted
    }

    fn add(&mut self, tree: &Tree, input: &str) {
        match tree {
            Tree::Token(lexeme) => {
                self.tree += &format!("{:?}", &input[lexeme.span.clone()]);
                self.leaves.push(Leaf {
                    kind: lexeme.token.to_string(),
                    span: lexeme.span.clone(),
                });
            }
            Tree::Node(parent) => {
                let node = self.derivation.len();
                self.derivation.push(parent.production);
                self.tree += &format!("(r{}", parent.rule);
                for (child, it) in parent.children.trees.iter().enumerate() {
                    if let Label::Named(label) = it.label {
                        self.labelled.insert(Labelled { node, child, label });
                    }
                    self.tree.push(' ');
                    self.add(&it.tree, input);
                }
                self.tree.push(')');
            }
        }
    }
}
