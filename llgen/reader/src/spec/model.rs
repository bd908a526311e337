//! The fields of a grammar file, once they are read.

use super::body::Alternative;
use super::text::Text;
use llgen_model::grammar::{Availability, Fixity, Options};
use llgen_model::span::Span;

#[derive(Debug)]
pub struct Spec {
    pub rules: Vec<Entry<Rule>>,
    /// `tokens`, as the mode `"main"`, and then `modes`.
    pub modes: Vec<Entry<Vec<Entry<Token>>>>,
    pub definitions: Vec<Entry<Text>>,
    pub soft_keywords: Vec<Entry<Vec<Text>>>,
    pub start: Option<Text>,
    pub entries: Vec<Text>,
    pub options: Options,
    /// False when a part that may declare names could not be read. Then no name is known to be
    /// undefined.
    pub has_all_names: bool,
}

/// A name and its value in a map. No two in a map have the same name.
#[derive(Debug)]
pub struct Entry<T> {
    pub name: Text,
    pub value: Option<T>,
    /// Where the value is written.
    pub span: Span,
}

#[derive(Debug)]
pub enum Rule {
    Plain(Vec<Alternative>),
    Operators {
        operand: Vec<Alternative>,
        levels: Vec<(Fixity, Vec<Alternative>)>,
    },
}

/// A token's pattern and what is wrapped around it.
#[derive(Debug)]
pub struct Token {
    /// `None` for `External`.
    pub pattern: Option<Pattern>,
    /// Where the pattern is written.
    pub span: Span,
    pub skip: bool,
    pub switch: Option<(Switch, Span)>,
    pub availability: Availability,
}

#[derive(Debug)]
pub enum Switch {
    Push(Text),
    Replace(Text),
    Pop,
}

#[derive(Debug)]
pub enum Pattern {
    Literal(Text),
    Regex(Text),
    Fenced {
        open: Text,
        close: Text,
        tag: Option<Text>,
    },
    Nested {
        open: Text,
        close: Text,
    },
}
