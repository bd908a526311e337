//! Untyped nodes and their children.

use core::fmt;
use core::hash::{Hash, Hasher};
use core::iter::FusedIterator;
use core::marker::PhantomData;
use core::ops::Range;

use super::fields::FieldIndices;
use super::flat::{ChildIndices, Flat, Form};
use super::select::Select;
use crate::language::Language;
use crate::raw::{Absent, Label};
use crate::token::Token;
use crate::view_info::ViewInfo;

/// One use of a rule in a tree. It displays as the tree does.
///
/// ```
/// # use llgen_tests::descent::json;
/// let tree = json::parse(r#"{"a": 1, "b": [2]}"#)?;
/// let members = tree.root().descendants().filter(|node| node.rule() == json::Rule::Member);
/// assert!(members.map(|node| node.text()).eq([r#""a": 1"#, r#""b": [2]"#]));
/// # Ok::<(), json::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct Node<'t, L> {
    pub(crate) tree: &'t Flat<'t>,
    pub(crate) index: u32,
    language: PhantomData<L>,
}

impl<'t, L: Language> Node<'t, L> {
    #[inline]
    pub(crate) fn new(tree: &'t Flat<'t>, index: u32) -> Self {
        let language = PhantomData;
        Self {
            tree,
            index,
            language,
        }
    }

    /// The rule that the node matches.
    #[inline]
    pub fn rule(self) -> L::Rule {
        L::rule(self.tree.tables.rule_of(self.tree.production(self.index)))
    }

    /// The alternative of that rule.
    #[inline]
    pub fn production(self) -> L::Production {
        L::production(self.tree.production(self.index))
    }

    /// The bytes from its first token to its last. It lies within the span of its parent.
    ///
    /// A node without tokens has an empty span. That stands at the start of its parent's first
    /// token if the node comes before that token, and otherwise at the end of the token before it.
    #[inline]
    pub fn span(self) -> Range<usize> {
        self.tree.span(self.index)
    }

    /// The text of its span.
    #[inline]
    pub fn text(self) -> &'t str {
        &self.tree.source[self.span()]
    }

    /// Its children in order, without trivia.
    #[inline]
    pub fn children(self) -> Children<'t, L> {
        Children {
            indices: self.tree.children(self.index),
            language: PhantomData,
        }
    }

    /// Its children that have this label, spelt as in the grammar. The operands of an operator have
    /// the labels `lhs` and `rhs`, or `operand`.
    ///
    /// Unlike a typed view, this works on a node with errors: it gives the children that the input
    /// has. It gives nothing for a label that the node's production lacks.
    pub fn labelled(self, label: &str) -> impl Iterator<Item = Child<'t, L>> + Clone + use<'t, L> {
        let fields = self.view_info().map_or(&[][..], ViewInfo::fields);
        let field = fields.iter().find(|field| field.label() == Some(label));
        let indices = field.map(|field| field.children(self.tree, self.index));
        let indices = indices.into_iter().flatten();
        indices.map(move |index| Child::new(self.tree, index))
    }

    /// As [`labelled`](Self::labelled), by the label's number, for a grammar that was not compiled.
    #[doc(hidden)]
    pub fn __children_labelled(self, label: Label) -> impl Iterator<Item = Child<'t, L>> {
        let slots = self.tree.slots(self.index);
        let indices = FieldIndices::Selected(self.tree, Select::label(label), slots);
        indices.map(move |index| Child::new(self.tree, index))
    }

    /// The labels of its children, apart from a left operand.
    #[doc(hidden)]
    pub fn __labels(self) -> impl Iterator<Item = Label> {
        let (tree, slots) = (self.tree, self.tree.slots(self.index));
        let inside = move |slot| Some(slot).filter(|&slot| slot < slots.end);
        core::iter::successors(inside(slots.start), move |&it| inside(tree.child_at(it).1))
            .map(|slot| Label((tree.at(slot).tag.0 >> super::flat::Tag::LABEL_SHIFT) as u16))
    }

    /// Whether recovery skipped or assumed anything below it. Such a node has no typed view.
    #[inline]
    pub fn has_errors(self) -> bool {
        self.tree.is_damaged(self.index)
    }

    /// The description of its typed view. A grammar that was not compiled has none.
    pub(super) fn view_info(self) -> Option<ViewInfo> {
        let production = self.tree.production(self.index);
        L::views().get(usize::from(production.0)).copied()
    }
}

/// Nodes are equal when they are the same node of the same tree.
impl<L> PartialEq for Node<'_, L> {
    fn eq(&self, other: &Self) -> bool {
        core::ptr::eq(self.tree, other.tree) && self.index == other.index
    }
}

impl<L> Eq for Node<'_, L> {}

impl<L> Hash for Node<'_, L> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.index.hash(state);
    }
}

/// A child of a [`Node`]. Only a tree from `parse_recovering` has the last two kinds.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Child<'t, L: Language> {
    /// A rule.
    Node(Node<'t, L>),
    /// A token.
    Token(Token<'t, L>),
    /// A token that fits nowhere, or text that is no token.
    Error(Token<'t, L>),
    /// Something that the grammar calls for and the input lacks.
    Missing(Missing<L>),
}

impl<'t, L: Language> Child<'t, L> {
    #[inline]
    pub(crate) fn new(tree: &'t Flat<'t>, index: u32) -> Self {
        let element = tree.at(index);
        match element.tag.form() {
            Form::Node | Form::Operator | Form::Link => Self::Node(Node::new(tree, index)),
            Form::Token => Self::Token(Token::new(&tree.source, element.token())),
            Form::Skipped => Self::Error(Token::new(&tree.source, element.token())),
            Form::MissingToken | Form::MissingRule | Form::MissingPart => Self::Missing(Missing {
                what: element.absent(),
                offset: tree.offset_of_empty(index),
                language: PhantomData,
            }),
        }
    }

    /// Its bytes in the input.
    pub fn span(self) -> Range<usize> {
        match self {
            Self::Node(node) => node.span(),
            Self::Token(token) | Self::Error(token) => token.span(),
            Self::Missing(missing) => missing.offset..missing.offset,
        }
    }

    /// The text of its span.
    pub fn text(self) -> &'t str {
        match self {
            Self::Node(node) => node.text(),
            Self::Token(token) | Self::Error(token) => token.text(),
            Self::Missing(_) => "",
        }
    }
}

/// What recovery assumed: a token, a rule, or, if neither, a group or a list inside a rule.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Missing<L> {
    pub(crate) what: Absent,
    offset: usize,
    language: PhantomData<L>,
}

impl<L: Language> Missing<L> {
    /// The token that is missing, if it is one.
    pub fn token(self) -> Option<L::TokenKind> {
        match self.what {
            Absent::Token(kind) => Some(L::token_kind(kind)),
            Absent::Rule(_) | Absent::Part => None,
        }
    }

    /// The rule that is missing, if it is one.
    pub fn rule(self) -> Option<L::Rule> {
        match self.what {
            Absent::Rule(rule) => Some(L::rule(rule)),
            Absent::Token(_) | Absent::Part => None,
        }
    }

    /// Where it belongs: the end of the token before it. If it comes before its parent's first
    /// token, it is the start of that token.
    pub fn offset(self) -> usize {
        self.offset
    }
}

impl<L: Language> fmt::Debug for Missing<L> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.what {
            Absent::Token(kind) => write!(f, "{:?}", L::token_kind(kind))?,
            Absent::Rule(rule) => write!(f, "{:?}", L::rule(rule))?,
            Absent::Part => f.write_str("..")?,
        }
        write!(f, "@{}", self.offset)
    }
}

/// The iterator of [`Node::children`].
#[derive(Clone)]
pub struct Children<'t, L> {
    indices: ChildIndices<'t>,
    language: PhantomData<L>,
}

impl<'t, L: Language> Iterator for Children<'t, L> {
    type Item = Child<'t, L>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let index = self.indices.next()?;
        Some(Child::new(self.indices.tree, index))
    }
}

impl<L: Language> FusedIterator for Children<'_, L> {}
