//! A whole tree, typed by the rule that it begins at.
//!
//! There are four types: valid or recovered, and borrowed or owned. An owned tree needs a type of
//! its own because the text and the tokens of a borrowed tree outlive that tree.

use alloc::borrow::Cow;
use core::fmt;
use core::marker::PhantomData;
use core::ops::Range;

use super::edit::Edits;
use super::flat::Flat;
use super::lines::ColumnUnit;
use super::node::Node;
use super::root::Root;
use super::view::{Undamaged, View};
use crate::error::position::LineColumn;
use crate::language::Untyped;
use crate::token::Token;

fn derivation<'t>(flat: &'t Flat<'t>) -> impl Iterator<Item = usize> + Clone {
    let nodes = Node::<Untyped>::new(flat, flat.root()).descendants();
    nodes.map(|node| usize::from(node.production()) + 1)
}

fn line_column(flat: &Flat<'_>, offset: usize, unit: ColumnUnit) -> (usize, usize) {
    let LineColumn { line, column } = flat.lines().line_column(&flat.source, offset, unit);
    (line, column)
}

fn offset_at(flat: &Flat<'_>, line: usize, column: usize, unit: ColumnUnit) -> Option<usize> {
    flat.lines()
        .offset(&flat.source, LineColumn { line, column }, unit)
}

/// Defines a type of tree with the methods that all trees have. `$flat` is the lifetime of its
/// `Flat`, and `$text` is how long the text that it hands out lives.
macro_rules! tree {
    ($(#[$doc:meta])* $name:ident<$($s:lifetime)?>, flat: $flat:lifetime, text: $text:lifetime) => {
        $(#[$doc])*
        pub struct $name<$($s,)? R> {
            flat: Flat<$flat>,
            root: PhantomData<fn() -> R>,
        }

        impl<$($s,)? R: Root> $name<$($s,)? R> {
            #[inline]
            pub(crate) fn new(flat: Flat<$flat>) -> Self {
                Self { flat, root: PhantomData }
            }

            /// The untyped node of the rule that the parse began at.
            #[inline]
            pub fn root(&self) -> Node<'_, R::Language> {
                Node::new(&self.flat, self.flat.root())
            }

            /// Every token, trivia included. Their texts add up to the source.
            pub fn tokens(&self) -> impl Iterator<Item = Token<$text, R::Language>> + Clone {
                let source = self.source();
                self.flat.all_tokens::<R::Language>().map(move |token| Token::new(source, token))
            }

            /// The token that holds the byte at `offset`. It may be trivia, but is never an empty
            /// token. There is none at the end of the text or after it.
            pub fn token_at(&self, offset: usize) -> Option<Token<$text, R::Language>> {
                let token = self.flat.token_at::<R::Language>(offset)?;
                Some(Token::new(self.source(), token))
            }

            /// The smallest node whose span holds all of `range`, or the root if no span does. Of
            /// nested nodes with the same span, it is the innermost.
            ///
            /// An empty range also lies in the nodes that start or end there, empty nodes included.
            pub fn covering(&self, range: Range<usize>) -> Node<'_, R::Language> {
                Node::new(&self.flat, self.flat.covering(range))
            }

            /// The line and the column of a byte offset, as an error gives them: both count from 1,
            /// and the column counts characters.
            pub fn line_column(&self, offset: usize) -> (usize, usize) {
                line_column(&self.flat, offset, ColumnUnit::Char)
            }

            /// As [`line_column`](Self::line_column), with the column in UTF-16 code units.
            pub fn line_column_utf16(&self, offset: usize) -> (usize, usize) {
                line_column(&self.flat, offset, ColumnUnit::Utf16)
            }

            /// The byte offset of a line and a column, which count as in
            /// [`line_column`](Self::line_column). A column after the end of its line gives the end
            /// of that line. It is `None` if the text has no such line, or if the column is 0.
            pub fn offset_at(&self, line: usize, column: usize) -> Option<usize> {
                offset_at(&self.flat, line, column, ColumnUnit::Char)
            }

            /// As [`offset_at`](Self::offset_at), with the column in UTF-16 code units. A column in
            /// the middle of a character gives the start of that character.
            pub fn offset_at_utf16(&self, line: usize, column: usize) -> Option<usize> {
                offset_at(&self.flat, line, column, ColumnUnit::Utf16)
            }

            /// An empty list of changes to the text, to fill in any order and then `apply`.
            pub fn edit(&self) -> Edits<$text> {
                Edits::new(self.source())
            }

            /// The leftmost derivation, as the numbers of its productions.
            pub fn derivation(&self) -> impl Iterator<Item = usize> + Clone {
                derivation(&self.flat)
            }
        }

        impl<$($s,)? R> Clone for $name<$($s,)? R> {
            fn clone(&self) -> Self {
                Self { flat: self.flat.clone(), root: PhantomData }
            }
        }

        impl<$($s,)? R: Root> fmt::Display for $name<$($s,)? R> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                fmt::Display::fmt(&self.root(), f)
            }
        }

        impl<$($s,)? R: Root> fmt::Debug for $name<$($s,)? R> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                fmt::Display::fmt(&self.root(), f)
            }
        }

        /// A tree serialises as its root does.
        #[cfg(feature = "serde")]
        impl<$($s,)? R: Root> serde::Serialize for $name<$($s,)? R> {
            fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                self.root().serialize(serializer)
            }
        }
    };
}

/// Defines a borrowed tree and its owned twin. Both get the method `ast`.
macro_rules! trees {
    ($(#[$doc:meta])* $borrowed:ident, $(#[$owned_doc:meta])* $owned:ident, $ast:item) => {
        tree!($(#[$doc])* $borrowed<'s>, flat: 's, text: 's);
        tree!($(#[$owned_doc])* $owned<>, flat: 'static, text: '_);

        impl<'s, R: Root> $borrowed<'s, R> {
            $ast

            /// The text that was parsed.
            pub fn source(&self) -> &'s str {
                match self.flat.source {
                    Cow::Borrowed(source) => source,
                    Cow::Owned(_) => unreachable!("only an owned tree holds its text"),
                }
            }

            /// The same tree with a copy of the text, so that it borrows nothing.
            #[must_use]
            pub fn into_owned(self) -> $owned<R> {
                $owned::new(self.flat.into_owned())
            }
        }

        impl<R: Root> $owned<R> {
            $ast

            /// The text that was parsed.
            pub fn source(&self) -> &str {
                &self.flat.source
            }
        }
    };
}

trees! {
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
    Tree,
    /// A [`Tree`] that holds its text, from [`Tree::into_owned`]. It is `'static + Send + Sync`.
    OwnedTree,
    /// The typed view of the root.
    #[inline]
    pub fn ast(&self) -> R::View<'_> {
        match Undamaged::new(self.root()) {
            Some(root) => View::view(root),
            None => unreachable!("only recovery damages a tree"),
        }
    }
}

trees! {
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
    RecoveredTree,
    /// A [`RecoveredTree`] that holds its text, from [`RecoveredTree::into_owned`]. It is
    /// `'static + Send + Sync`.
    OwnedRecoveredTree,
    /// The typed view of the root, if the input had no errors. Otherwise `cast` gives views of the
    /// undamaged nodes below [`root`](Self::root).
    pub fn ast(&self) -> Option<R::View<'_>> {
        Undamaged::new(self.root()).map(View::view)
    }
}

impl<R> OwnedTree<R> {
    /// A stream fills one tree again and again.
    #[inline]
    pub(crate) fn flat_mut(&mut self) -> &mut Flat<'static> {
        &mut self.flat
    }
}
