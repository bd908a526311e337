//! What the accessors of generated `ast` views are made of.
//!
//! Invariant: a view exists only for a node with no damage below it. Such a node has exactly the
//! children that its production calls for, so a required child is always found.

use core::fmt;
use core::iter::FusedIterator;
use core::marker::PhantomData;
use core::ops::Range;

use super::flat::{Flat, Form, Tag};
use super::node::{Child, Node};
use crate::language::Language;
use crate::raw::{Kind, Label, ProductionId};
use crate::token::Token;

/// The children that one accessor gives.
#[derive(Clone, Copy)]
pub struct Select {
    first: Tag,
    more: u32,
}

impl Select {
    /// Those with this label.
    #[inline]
    pub const fn label(label: Label) -> Self {
        let first = Tag::new(Form::Token, 0, label);
        let more = (1 << Tag::LABEL_SHIFT) - 1;
        Self { first, more }
    }

    /// Unlabelled tokens of this kind.
    #[inline]
    pub const fn token(kind: Kind) -> Self {
        let first = Tag::new(Form::Token, kind.0, Label::NONE);
        Self { first, more: 0 }
    }

    /// Unlabelled nodes of the rule whose productions run from `first` to `last`.
    #[inline]
    pub const fn rule(first: ProductionId, last: ProductionId) -> Self {
        Self {
            first: Tag::new(Form::Node, first.0, Label::NONE),
            more: (last.0 - first.0) as u32,
        }
    }
}

/// An undamaged node or token. Only the runtime makes one, so no user can forge a view.
#[derive(Clone, Copy)]
pub struct Sound<'t, L>(Node<'t, L>);

/// What an accessor can return.
pub trait View<'t, L>: Copy {
    /// Whether it is a token, which no operator can be around.
    const IS_TOKEN: bool = false;

    /// The view of `element`, which is of the right rule or kind.
    fn view(element: Sound<'t, L>) -> Self;
}

impl<'t, L: Language> View<'t, L> for Token<'t, L> {
    const IS_TOKEN: bool = true;

    #[inline]
    fn view(Sound(Node { tree, index, .. }): Sound<'t, L>) -> Self {
        Self::new(tree.source, tree.at(index).token())
    }
}

impl<'t, L: Language> View<'t, L> for Child<'t, L> {
    #[inline]
    fn view(Sound(Node { tree, index, .. }): Sound<'t, L>) -> Self {
        Self::new(tree, index)
    }
}

impl<'t, L: Language> Sound<'t, L> {
    /// The view of `node`, if it is undamaged and has one of the consecutive `productions`.
    #[inline]
    pub fn cast<T: View<'t, L>>(node: Node<'t, L>, productions: &[ProductionId]) -> Option<T> {
        let wanted = productions.first()?.0..=productions.last()?.0;
        if !wanted.contains(&node.tree.production(node.index).0) {
            return None;
        }
        Self::new(node).map(T::view)
    }

    #[inline]
    pub(crate) fn new(node: Node<'t, L>) -> Option<Self> {
        (!node.has_errors()).then_some(Self(node))
    }

    /// The untyped node.
    #[inline]
    pub fn node(self) -> Node<'t, L> {
        self.0
    }

    /// The node's production.
    #[inline]
    pub fn production(self) -> ProductionId {
        self.0.tree.production(self.0.index)
    }

    /// Writes `ExprAdd@0..5 "1 + 2"`, with a long text cut short. It looks at no node below.
    ///
    /// # Errors
    ///
    /// Those of the formatter.
    pub fn describe(self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const SHOWN: usize = 60;
        let (node, text) = (self.0, self.0.text());
        write!(f, "{:?}@{:?} ", node.production(), node.span())?;
        match text.char_indices().nth(SHOWN) {
            Some((end, _)) => write!(f, "{:?}..", &text[..end]),
            None => write!(f, "{text:?}"),
        }
    }

    /// The node itself.
    #[inline]
    pub fn whole<T: View<'t, L>>(self) -> T {
        T::view(self)
    }

    /// The child of a production that is a single symbol.
    #[inline]
    pub fn only<T: View<'t, L>>(self) -> T {
        let Node { tree, index, .. } = self.0;
        let child = if T::IS_TOKEN {
            index + 1
        } else {
            tree.child_at(index + 1).0
        };
        T::view(Self(Node::new(tree, child)))
    }

    /// The left operand of a binary or postfix operator.
    #[inline]
    pub fn left_operand<T: View<'t, L>>(self) -> T {
        let Node { tree, index, .. } = self.0;
        T::view(Self(Node::new(tree, tree.at(index + 1).first)))
    }

    /// A child that is there exactly once.
    #[inline]
    pub fn required<T: View<'t, L>>(self, select: Select) -> T {
        match self.optional(select) {
            Some(child) => child,
            None => unreachable!("an undamaged node has every child of its production"),
        }
    }

    /// A child that is there at most once.
    #[inline]
    pub fn optional<T: View<'t, L>>(self, select: Select) -> Option<T> {
        self.repeated(select).next()
    }

    /// Children that are there any number of times.
    #[inline]
    pub fn repeated<T: View<'t, L>>(self, select: Select) -> Views<'t, L, T> {
        Views {
            tree: self.0.tree,
            slots: self.0.tree.slots(self.0.index),
            select,
            view: PhantomData,
        }
    }
}

/// The iterator that a typed view gives for a symbol that can occur more than once.
#[derive(Clone)]
pub struct Views<'t, L, T> {
    tree: &'t Flat<'t>,
    slots: Range<u32>,
    select: Select,
    view: PhantomData<(L, T)>,
}

impl<'t, L: Language, T: View<'t, L>> Iterator for Views<'t, L, T> {
    type Item = T;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<T> {
        while self.slots.start < self.slots.end {
            let slot = self.slots.start;
            let tag = self.tree.elements.get(slot as usize)?.tag;
            let (child, next_slot) = self.tree.child_at(slot);
            self.slots.start = next_slot;
            if tag.0.wrapping_sub(self.select.first.0) <= self.select.more {
                return Some(T::view(Sound(Node::new(self.tree, child))));
            }
        }
        None
    }
}

impl<'t, L: Language, T: View<'t, L>> FusedIterator for Views<'t, L, T> {}

impl<'t, L: Language, T: View<'t, L> + fmt::Debug> fmt::Debug for Views<'t, L, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clone()).finish()
    }
}
