//! A whole tree, typed by the rule that it begins at.

use core::fmt;
use core::marker::PhantomData;

use super::flat::Flat;
use super::node::Node;
use super::view::{Sound, View};
use crate::error::position::Locator;
use crate::language::{Language, Untyped};
use crate::root::Root;
use crate::token::Token;

fn derivation<'t>(flat: &'t Flat<'t>) -> impl Iterator<Item = usize> + Clone {
    let nodes = Node::<Untyped>::new(flat, flat.child_at(0).0).descendants();
    nodes.map(|node| usize::from(node.production()) + 1)
}

/// Defines a kind of tree, with all that trees have in common.
macro_rules! tree {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        pub struct $name<'s, R> {
            flat: Flat<'s>,
            root: PhantomData<fn() -> R>,
        }

        impl<'s, R: Root> $name<'s, R> {
            #[inline]
            pub(crate) fn new(flat: Flat<'s>) -> Self {
                Self { flat, root: PhantomData }
            }

            /// The untyped node of the rule that the parse began at.
            #[inline]
            pub fn root(&self) -> Node<'_, R::Language> {
                Node::new(&self.flat, self.flat.child_at(0).0)
            }

            /// The text that was parsed.
            pub fn source(&self) -> &'s str {
                self.flat.source
            }

            /// Every token, trivia included. Their texts add up to the source.
            pub fn tokens(&self) -> impl Iterator<Item = Token<'s, R::Language>> + Clone {
                let source = self.source();
                let (extent, span) = (0..self.flat.elements.len(), 0..source.len());
                let tokens = self.flat.tokens::<<R::Language as Language>::Scanner>(extent, span);
                tokens.map(move |token| Token::new(source, token))
            }

            /// The line and the column of a byte offset, counted as in an error. It reads the text
            /// up to there.
            pub fn line_column(&self, offset: usize) -> (usize, usize) {
                let place = Locator::new(self.flat.source).locate(offset);
                (place.line, place.column)
            }

            /// The leftmost derivation, as the numbers of its productions.
            pub fn derivation(&self) -> impl Iterator<Item = usize> + Clone {
                derivation(&self.flat)
            }
        }

        impl<R> Clone for $name<'_, R> {
            fn clone(&self) -> Self {
                Self { flat: self.flat.clone(), root: PhantomData }
            }
        }

        impl<R: Root> fmt::Display for $name<'_, R> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                fmt::Display::fmt(&self.root(), f)
            }
        }

        impl<R: Root> fmt::Debug for $name<'_, R> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                fmt::Display::fmt(&self.root(), f)
            }
        }
    };
}

tree! {
    /// The syntax tree of a valid input, which it borrows.
    ///
    /// It displays as `(sum (term "1") "+" (term "2"))`, and indented with `{:#}`. Neither that
    /// nor dropping it recurses.
    ///
    /// ```
    /// # use llgen_tests::descent::json;
    /// let tree = json::parse("[1]")?;
    /// assert_eq!(tree.to_string(), r#"(value "[" (value "1") "]")"#);
    /// assert!(matches!(tree.ast(), json::ast::Value::Array(array) if array.items().count() == 1));
    /// # Ok::<(), json::Error>(())
    /// ```
    Tree
}

tree! {
    /// The syntax tree of any input, with what recovery skipped and assumed.
    ///
    /// It displays as a [`Tree`] does, with `<error "x">` and `<missing ')'>` for the repairs.
    ///
    /// ```
    /// # use llgen_tests::descent::json;
    /// let (tree, errors) = json::parse_recovering("[1");
    /// assert_eq!(tree.to_string(), r#"(value "[" (value "1") <missing ']'>)"#);
    /// assert_eq!(errors.len(), 1);
    /// ```
    RecoveredTree
}

impl<R: Root> Tree<'_, R> {
    /// The typed view of the root.
    #[inline]
    pub fn ast(&self) -> R::View<'_> {
        match Sound::new(self.root()) {
            Some(root) => View::view(root),
            None => unreachable!("only recovery damages a tree"),
        }
    }
}

impl<R: Root> RecoveredTree<'_, R> {
    /// The typed view of the root, if the input had no errors. Otherwise `cast` gives views of the
    /// undamaged nodes below [`root`](Self::root).
    pub fn ast(&self) -> Option<R::View<'_>> {
        Sound::new(self.root()).map(View::view)
    }
}
