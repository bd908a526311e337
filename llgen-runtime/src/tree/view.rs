//! What the accessors of generated `ast` views are made of.
//!
//! Invariant: a view exists only for a node with no damage below it. Such a node has exactly the
//! children that its production calls for, so a required child is always found.

use core::fmt;
use core::iter::FusedIterator;
use core::marker::PhantomData;
use core::ops::Range;

use super::flat::Flat;
use super::node::{Child, Node};
use super::select::Select;
use crate::language::Language;
use crate::raw::ProductionId;
use crate::token::Token;

/// An undamaged node or token. Only the runtime makes one, so no user can forge a view.
#[derive(Clone, Copy)]
pub struct Undamaged<'t, L>(Node<'t, L>);

/// What an accessor can return.
pub trait View<'t, L>: Copy {
    /// Whether it is a token, which no operator can be around.
    const IS_TOKEN: bool = false;

    /// The view of `element`, which is of the right rule or kind.
    fn view(element: Undamaged<'t, L>) -> Self;
}

impl<'t, L: Language> View<'t, L> for Token<'t, L> {
    const IS_TOKEN: bool = true;

    #[inline]
    fn view(Undamaged(Node { tree, index, .. }): Undamaged<'t, L>) -> Self {
        Self::new(&tree.source, tree.at(index).token())
    }
}

impl<'t, L: Language> View<'t, L> for Child<'t, L> {
    #[inline]
    fn view(Undamaged(Node { tree, index, .. }): Undamaged<'t, L>) -> Self {
        Self::new(tree, index)
    }
}

impl<'t, L: Language> Undamaged<'t, L> {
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

    /// As [`Node::span`].
    #[inline]
    pub fn span(self) -> Range<usize> {
        self.0.span()
    }

    /// As [`Node::text`].
    #[inline]
    pub fn text(self) -> &'t str {
        self.0.text()
    }

    /// The node's production.
    #[inline]
    pub fn production(self) -> ProductionId {
        self.0.tree.production(self.0.index)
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

impl<L, T> Views<'_, L, T> {
    /// How many are left, without making their views.
    #[inline]
    pub(super) fn len(&self) -> usize {
        let mut slots = self.slots.clone();
        core::iter::from_fn(|| self.select.take_next(self.tree, &mut slots)).count()
    }
}

impl<'t, L: Language, T: View<'t, L>> Iterator for Views<'t, L, T> {
    type Item = T;

    // Calls in the place of this and `take_next` would slow a typed walk too.
    #[inline(always)]
    fn next(&mut self) -> Option<T> {
        let child = self.select.take_next(self.tree, &mut self.slots)?;
        Some(T::view(Undamaged(Node::new(self.tree, child))))
    }
}

impl<'t, L: Language, T: View<'t, L>> FusedIterator for Views<'t, L, T> {}

impl<'t, L: Language, T: View<'t, L> + fmt::Debug> fmt::Debug for Views<'t, L, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clone()).finish()
    }
}
