//! The fields of a grammar file, once they are read.

use super::body::Alternative;
use super::text::Text;
use llgen_model::grammar::{Availability, Fixity, Options};
use llgen_model::span::{Name, Span};

#[derive(Debug)]
pub struct Spec {
    pub rules: Vec<Entry<Rule>>,
    /// `tokens`, as the mode `"main"`, and then `modes`.
    pub modes: Vec<Entry<Vec<Entry<Token>>>>,
    pub definitions: Vec<Entry<Text>>,
    pub soft_keywords: Vec<Entry<Vec<Text>>>,
    pub start: Option<Text>,
    pub entries: Vec<Text>,
    /// Its `fallback` is unset, as the rules in a list have no ids yet.
    pub options: Options,
    pub fallback: Fallback,
    pub layout: Option<Layout>,
    pub descriptions: Vec<(Reference, Text)>,
    pub editor: Editor,
    /// False when a part that may declare names could not be read. Then no name is known to be
    /// undefined.
    pub has_all_names: bool,
}

#[derive(Debug)]
pub enum Fallback {
    Flag(bool),
    Rules(Vec<Text>),
}

/// A rule or a token that is named outside a body.
#[derive(Debug)]
pub enum Reference {
    Name(Name),
    /// Its text, and its place with the quotes.
    Literal(Name),
}

impl Reference {
    pub fn name(&self) -> &Name {
        let (Self::Name(name) | Self::Literal(name)) = self;
        name
    }
}

#[derive(Debug)]
pub struct Layout {
    /// The word `Layout`.
    pub span: Span,
    pub newline: Text,
    /// `indent` and `dedent`.
    pub indentation: Option<(Text, Text)>,
    pub ignore_inside: Vec<(Reference, Reference)>,
    pub after: Option<Vec<Reference>>,
    pub joiners: Vec<Reference>,
}

impl Layout {
    /// The names of the tokens that it declares.
    pub fn tokens(&self) -> impl Iterator<Item = &Text> {
        let indentation = self
            .indentation
            .iter()
            .flat_map(|(indent, dedent)| [indent, dedent]);
        std::iter::once(&self.newline).chain(indentation)
    }
}

/// Each selector has the name of a kind from the Language Server Protocol.
#[derive(Debug, Default)]
pub struct Editor {
    pub highlight: Vec<(Selector, &'static str)>,
    pub outline: Vec<(Selector, &'static str)>,
}

/// `symbol#Variant.child`
#[derive(Debug)]
pub struct Selector {
    pub symbol: Reference,
    pub variant: Option<Name>,
    pub child: Option<Name>,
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
