//! Parsing in one pass into the user's own values.

use core::fmt;
use core::marker::PhantomData;
use core::ops::Range;

use crate::builder::{Builder, Step, Stop};
use crate::error::Error;
use crate::language::Language;
use crate::raw::{Label, ProductionId, RawToken};
use crate::token::Token;

/// Hears of each token, and of each node when it is finished, in place of a tree.
///
/// Children come before their parent, so a stack of values is all that a sink needs, however deep
/// the input is. It hears nothing of trivia. If the input is wrong, it may have heard of the part
/// before the error; the backtracking engine tells it nothing until the whole input has parsed.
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

/// The builder that feeds a sink. After a restart it withholds what the sink has already heard.
pub struct Feeder<'a, 's, L: Language, S: Sink<'s, L>> {
    sink: &'a mut S,
    source: &'s str,
    last_end: usize,
    /// Events since the latest restart.
    events: u64,
    /// Events that the sink heard before it.
    heard: u64,
    pub error: Option<S::Error>,
    language: PhantomData<L>,
}

impl<'a, 's, L: Language, S: Sink<'s, L>> Feeder<'a, 's, L, S> {
    pub fn new(sink: &'a mut S, source: &'s str) -> Self {
        Self {
            sink,
            source,
            last_end: 0,
            events: 0,
            heard: 0,
            error: None,
            language: PhantomData,
        }
    }

    /// Counts an event. Whether the sink has heard it already.
    #[inline]
    fn is_repeat(&mut self) -> bool {
        self.events += 1;
        self.events <= self.heard
    }

    #[cold]
    fn stop(&mut self, error: S::Error) -> Stop {
        self.error = Some(error);
        Stop
    }
}

impl<'s, L: Language, S: Sink<'s, L>> Builder for Feeder<'_, 's, L, S> {
    /// Where the node's first token starts.
    type Mark = usize;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn token(&mut self, token: RawToken, _: Label) -> Step {
        self.last_end = token.end;
        if self.is_repeat() {
            return Ok(());
        }
        // No closure stands around the call, as the compiler would leave it out of line, where
        // the sink's `match` cannot be narrowed to the kind at hand.
        let outcome = self.sink.token(Token::new(self.source, token));
        outcome.map_err(|error| self.stop(error))
    }

    #[inline]
    fn open(&mut self, _: ProductionId, _: Label, at: usize) -> usize {
        at
    }

    #[inline]
    fn wrap(&mut self, _: ProductionId, operand: usize) -> usize {
        operand
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn close(&mut self, production: ProductionId, start: usize) -> Step {
        if self.is_repeat() {
            return Ok(());
        }
        let span = start.min(self.last_end)..self.last_end;
        let outcome = self.sink.node(L::production(production), span);
        outcome.map_err(|error| self.stop(error))
    }

    fn restart(&mut self) -> Step {
        self.heard = self.heard.max(self.events);
        (self.last_end, self.events) = (0, 0);
        self.error.as_ref().map_or(Ok(()), |_| Err(Stop))
    }
}
