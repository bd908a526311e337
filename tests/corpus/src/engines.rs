//! One grammar on the descent and table engines, with results that can be compared between them.

use std::ops::Range;

use llgen_runtime::{Parser, Root, Visit};

use crate::trees::Node;

pub struct Engines {
    pub descent: Box<dyn Engine>,
    pub table: Box<dyn Engine>,
}

/// What `parse_recovering` gives. On valid input that is the tree of `parse`.
#[derive(PartialEq, Eq)]
pub struct Outcome {
    pub tree: String,
    pub nodes: Vec<Node>,
    /// The texts of the tree's tokens, joined.
    pub text: String,
    pub errors: Vec<String>,
    /// How many tokens recovery left out or replaced.
    pub skipped: usize,
}

pub struct Token {
    pub kind: String,
    pub span: Range<usize>,
}

/// The errors of a text, and the spans of its undamaged nodes of some productions.
pub struct Salvage {
    pub errors: Vec<String>,
    pub sound: Vec<Range<usize>>,
}

pub trait Engine {
    fn run(&self, source: &str) -> Outcome;

    fn salvage(&self, source: &str, productions: &[&str]) -> Salvage;

    fn accepts(&self, source: &str) -> bool;

    /// The tokens of a valid input, without trivia.
    fn tokens(&self, source: &str) -> Vec<Token>;
}

impl<R: Root> Engine for Parser<R> {
    fn run(&self, source: &str) -> Outcome {
        let (tree, errors) = self.parse_recovering(source);
        let is_skipped = |visit: &Visit<R::Language>| matches!(visit, Visit::Error(_));
        let nodes = tree.root().descendants().map(|node| Node {
            production: format!("{:?}", node.production()),
            span: node.span(),
        });
        Outcome {
            tree: tree.to_string(),
            nodes: nodes.collect(),
            text: tree.tokens().map(|token| token.text()).collect(),
            errors: errors.iter().map(ToString::to_string).collect(),
            skipped: tree.root().walk().filter(is_skipped).count(),
        }
    }

    fn salvage(&self, source: &str, productions: &[&str]) -> Salvage {
        let (tree, errors) = self.parse_recovering(source);
        let nodes = tree.root().descendants().filter(|node| !node.has_errors());
        let nodes =
            nodes.filter(|node| productions.contains(&&*format!("{:?}", node.production())));
        Salvage {
            errors: errors.iter().map(ToString::to_string).collect(),
            sound: nodes.map(|node| node.span()).collect(),
        }
    }

    fn accepts(&self, source: &str) -> bool {
        self.validate(source).is_ok()
    }

    fn tokens(&self, source: &str) -> Vec<Token> {
        let (tree, _) = self.parse_recovering(source);
        let token = |visit| match visit {
            Visit::<R::Language>::Token(token) => Some(Token {
                kind: format!("{:?}", token.kind()),
                span: token.span(),
            }),
            _ => None,
        };
        tree.root().walk().filter_map(token).collect()
    }
}

impl Engines {
    /// What the engines make of `source`, or how they fail to keep their promises on it.
    pub fn run(&self, source: &str) -> Result<Outcome, &'static str> {
        let descent = self.descent.run(source);
        if descent.text != source {
            Err("the tree does not give back its input")
        } else if descent != self.table.run(source) {
            Err("the descent and table engines differ")
        } else {
            Ok(descent)
        }
    }
}
