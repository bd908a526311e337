//! Parsing in one pass into the user's own values.

mod feeder;

use core::fmt;
use core::ops::Range;

pub use feeder::Feeder;

use crate::error::Error;
use crate::language::Language;
use crate::token::Token;

/// Hears of each token, and of each node when it is finished, in place of a tree.
///
/// Children come before their parent, so a stack of values is all that a sink needs, however deep
/// the input is. It hears nothing of trivia. If the input is wrong, it may have heard of the part
/// before the error. A grammar that backtracks tells it nothing until the whole input has parsed.
///
/// ```
/// # use llgen_tests::descent::json;
/// use json::{Grammar, Production, Sink, Token};
/// use std::{convert::Infallible, ops::Range};
///
/// struct CountArrays(usize);
///
/// impl<'s> Sink<'s, Grammar> for CountArrays {
///     type Error = Infallible;
///
///     fn token(&mut self, _: Token<'s>) -> Result<(), Infallible> {
///         Ok(())
///     }
///
///     fn node(&mut self, production: Production, _: Range<usize>) -> Result<(), Infallible> {
///         self.0 += usize::from(production == Production::ValueArray);
///         Ok(())
///     }
/// }
///
/// let mut count = CountArrays(0);
/// json::Parser::new().parse_into("[[], {}, [1]]", &mut count).unwrap();
/// assert_eq!(count.0, 3);
/// ```
pub trait Sink<'s, L: Language> {
    /// What the sink stops the parse with.
    type Error;

    /// A token was consumed.
    ///
    /// # Errors
    ///
    /// An error ends the parse, and comes back as [`SinkError::Sink`].
    fn token(&mut self, token: Token<'s, L>) -> Result<(), Self::Error>;

    /// A node is finished. `span` runs from its first token to its last.
    ///
    /// # Errors
    ///
    /// An error ends the parse, and comes back as [`SinkError::Sink`].
    fn node(&mut self, production: L::Production, span: Range<usize>) -> Result<(), Self::Error>;

    /// What the parser calls when a node is finished. By default it calls [`node`](Self::node).
    ///
    /// The node's children are the latest `children` tokens and nodes that have no parent yet. Spans
    /// alone cannot tell that when some of them are empty.
    ///
    /// # Errors
    ///
    /// An error ends the parse, and comes back as [`SinkError::Sink`].
    #[inline(always)]
    fn node_with_children(
        &mut self,
        production: L::Production,
        span: Range<usize>,
        children: usize,
    ) -> Result<(), Self::Error> {
        _ = children;
        self.node(production, span)
    }
}

/// Who ended a parse into a [`Sink`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum SinkError<L: Language, E> {
    /// The parser did.
    Parse(Error<L>),
    /// The sink did.
    Sink(E),
}

impl<L: Language, E: fmt::Display> fmt::Display for SinkError<L, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Parse(error) => error.fmt(f),
            Self::Sink(error) => error.fmt(f),
        }
    }
}

impl<L: Language, E: fmt::Debug + fmt::Display> core::error::Error for SinkError<L, E> {}
