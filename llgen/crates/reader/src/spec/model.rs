//! The fields of a grammar file, once they are read.

use std::collections::BTreeSet;
use std::fmt;

use super::body::{Alternative, Node};
use super::header::FileKind;
use super::text::Text;
use llgen_model::grammar::{Availability, Fixity, Options, quote};
use llgen_model::span::{Name, Span};

#[derive(Debug)]
pub struct Spec {
    pub kind: FileKind,
    /// The word `Grammar` or `Part`.
    pub span: Span,
    pub includes: Vec<Text>,
    /// The rules that have a node.
    pub rules: Vec<Entry<Rule>>,
    pub templates: Vec<Template>,
    /// Once includes are merged, only those that found nothing to add to still have a value.
    pub extensions: Vec<Entry<Extension>>,
    /// `tokens`, as the mode `"main"`, and then `modes`.
    pub modes: Vec<Entry<Vec<Entry<Token>>>>,
    pub literals_in: Option<Text>,
    pub definitions: Vec<Entry<Text>>,
    pub soft_keywords: Vec<Entry<Vec<Text>>>,
    pub flags: Vec<Text>,
    pub start: Option<Text>,
    pub entries: Vec<Text>,
    /// Its `fallback` is unset, as the rules in a list have no ids yet.
    pub options: Options,
    pub fallback: Fallback,
    /// The rules that the `fallback` of an included file covers, each with the place that says so.
    pub included_fallback: Vec<Name>,
    pub layout: Option<Layout>,
    pub descriptions: Vec<(Reference, Text)>,
    pub editor: Editor,
    /// False when a part that may declare names could not be read. Then no name is known to be
    /// undefined.
    pub has_all_names: bool,
    /// The included rules and tokens that nothing uses. What other fields say of them is ignored.
    pub left_out: BTreeSet<String>,
}

impl Spec {
    /// The tokens of every mode.
    pub fn tokens(&self) -> impl Iterator<Item = &Entry<Token>> {
        self.modes
            .iter()
            .flat_map(|mode| mode.value.iter().flatten())
    }
}

/// A rule that has no node, and whose body takes the place of each use.
#[derive(Debug)]
pub struct Template {
    pub name: Name,
    /// Empty for a plain `Inline` rule.
    pub parameters: Vec<Name>,
    /// Whether a use that has no label is labelled with `name`.
    pub is_inline: bool,
    pub body: Option<Node>,
    /// Where the value is written.
    pub span: Span,
}

impl Template {
    /// What messages call it.
    pub fn kind(&self) -> &'static str {
        if self.parameters.is_empty() {
            "inline rule"
        } else {
            "template"
        }
    }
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

impl fmt::Display for Reference {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Name(name) => f.write_str(&name.text),
            Self::Literal(text) => f.write_str(&quote(&text.text)),
        }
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
    pub resume_inside: Vec<(Reference, Reference)>,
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

impl fmt::Display for Selector {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.symbol)?;
        for (mark, name) in [('#', &self.variant), ('.', &self.child)] {
            if let Some(name) = name {
                write!(f, "{mark}{}", name.text)?;
            }
        }
        Ok(())
    }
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

impl Rule {
    pub fn alternatives(&self) -> impl Iterator<Item = &Alternative> {
        let (first, levels) = match self {
            Self::Plain(alternatives) => (alternatives, [].as_slice()),
            Self::Operators { operand, levels } => (operand, levels.as_slice()),
        };
        first
            .iter()
            .chain(levels.iter().flat_map(|(_, operators)| operators))
    }
}

/// What `Extend` adds to a rule of another file.
#[derive(Debug)]
pub enum Extension {
    Alternatives(Vec<Alternative>),
    Operators {
        operand: Vec<Alternative>,
        /// By a variant of the level that they join.
        levels: Vec<Entry<Vec<Alternative>>>,
    },
}

/// A token's pattern and what is wrapped around it.
#[derive(Debug)]
pub struct Token {
    /// `None` for `External`, and with a `derivation`.
    pub pattern: Option<Pattern>,
    pub derivation: Option<Derivation>,
    /// Where the pattern is written.
    pub span: Span,
    pub skip: bool,
    pub switch: Option<(Switch, Span)>,
    pub availability: Availability,
}

/// How the parser comes by a token that no lexer gives.
#[derive(Debug)]
pub enum Derivation {
    /// The choice of its guards.
    Implied(Node),
    /// The name of the token that it is made from.
    Declared(Text),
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
