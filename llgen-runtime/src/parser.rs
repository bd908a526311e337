//! The calls that users make, with their options.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::fmt;
use core::marker::PhantomData;
use core::ops::Range;

use crate::builder::{Builder, Discard};
use crate::engine::Job;
use crate::error::{Error, ErrorKind, Report};
use crate::language::{Compiled, Language};
use crate::raw::RawToken;
use crate::root::Root;
use crate::run::run;
use crate::sink::{Feeder, Sink, SinkError};
use crate::stream::Input;
use crate::supplied::Supplied;
use crate::tables::{Pc, Tables};
use crate::token::{Token, Tokens};
use crate::tree::build::TreeBuilder;
use crate::tree::flat::Flat;
use crate::tree::whole::{RecoveredTree, Tree};
use crate::{explain, recover};

const DEFAULT_MAX_DEPTH: usize = 4096;
/// A tree holds offsets and indices in 32 bits.
const MAX_LEN: usize = u32::MAX as usize;

type TokenKind<R> = <<R as Root>::Language as Language>::TokenKind;

/// A parser with options. Making one costs nothing, and using it does not change it.
///
/// `R` is the typed view of the rule that it begins at.
///
/// ```
/// # use llgen_tests::descent::json;
/// let parser = json::Parser::new().max_depth(2);
/// assert!(parser.parse("[1, 2]").is_ok());
/// assert_eq!(parser.parse("[[1]]").unwrap_err().kind(), json::ErrorKind::TooDeep);
/// ```
pub struct Parser<R> {
    tables: &'static Tables,
    job: Job,
    supplied: Option<Supplied>,
    root: PhantomData<fn() -> R>,
}

impl<R: Root<Language: Compiled>> Parser<R> {
    /// A parser with the default options.
    #[inline]
    #[must_use]
    pub fn new() -> Self {
        Self::__from_tables(R::Language::tables())
    }
}

impl<R: Root> Parser<R> {
    #[doc(hidden)]
    #[inline]
    pub fn __from_tables(tables: &'static Tables) -> Self {
        Self {
            tables,
            job: Job {
                entry: Pc::entry(R::ENTRY),
                max_depth: DEFAULT_MAX_DEPTH,
                max_steps: None,
            },
            supplied: None,
            root: PhantomData,
        }
    }

    /// Allows this many open rules in place of 4,096. A rule entered as the last symbol of another
    /// does not count. No value can overflow the native stack.
    #[must_use]
    pub fn max_depth(mut self, rules: usize) -> Self {
        self.job.max_depth = rules;
        self
    }

    /// Allows the backtracking engine this many steps in place of ten million plus 250 for each
    /// token. A step enters, leaves or retries a rule, a group or a loop. Other engines ignore it.
    #[must_use]
    pub fn max_steps(mut self, steps: u64) -> Self {
        self.job.max_steps = Some(steps);
        self
    }

    /// Begins at one of the grammar's `entries`, named by its view: `entry::<ast::Statement>()`.
    #[must_use]
    pub fn entry<E: Root<Language = R::Language>>(self) -> Parser<E> {
        let entry = Pc::entry(E::ENTRY);
        Parser {
            tables: self.tables,
            job: Job { entry, ..self.job },
            supplied: self.supplied,
            root: PhantomData,
        }
    }

    /// Takes these tokens in place of the built-in lexer's.
    ///
    /// The parser is then good for one text only: the one that their spans are in, in order. Spans
    /// may be empty, and may leave gaps, which a tree keeps as trivia of the kind `Unknown`. A last
    /// `EndOfInput` is optional.
    #[must_use]
    pub fn with_tokens(
        mut self,
        tokens: impl IntoIterator<Item = (TokenKind<R>, Range<usize>)>,
    ) -> Self {
        let tokens = tokens.into_iter().map(|(kind, Range { start, end })| {
            let kind = R::Language::raw_kind(kind);
            RawToken { kind, start, end }
        });
        self.supplied = Some(Supplied::new(self.tables, tokens));
        self
    }

    /// The tree of `source`.
    ///
    /// # Errors
    ///
    /// The first error in `source`.
    #[inline]
    pub fn parse<'s>(&self, source: &'s str) -> Result<Tree<'s, R>, Error<R::Language>> {
        self.flat_tree(source).map(Tree::new).map_err(Error::new)
    }

    /// The verdict of [`parse`](Self::parse), with no tree.
    ///
    /// # Errors
    ///
    /// The first error in `source`.
    #[inline]
    pub fn validate(&self, source: &str) -> Result<(), Error<R::Language>> {
        self.__build(source, Discard).1
    }

    /// Parses `source` in one pass into `sink`, with no tree.
    ///
    /// # Errors
    ///
    /// The first error in `source`, or the sink's own.
    #[inline]
    pub fn parse_into<'s, S: Sink<'s, R::Language>>(
        &self,
        source: &'s str,
        sink: &mut S,
    ) -> Result<(), SinkError<R::Language, S::Error>> {
        let (feeder, outcome) = self.__build(source, Feeder::new(sink, source));
        match feeder.error {
            Some(error) => Err(SinkError::Sink(error)),
            None => outcome.map_err(SinkError::Parse),
        }
    }

    /// A tree that covers all of `source`, whatever is wrong with it, and every error in order.
    pub fn parse_recovering<'s>(
        &self,
        source: &'s str,
    ) -> (RecoveredTree<'s, R>, Vec<Error<R::Language>>) {
        let first = match self.flat_tree(source) {
            Ok(flat) => return (RecoveredTree::new(flat), Vec::new()),
            Err(report) => *report,
        };
        let (flat, reports) = match self.input(source) {
            Ok(input) if first.kind != ErrorKind::TooLarge => {
                let (mut flat, reports) =
                    recover::recover::<R::Language>(source, input, self.job, first);
                flat.trivia = self.trivia(source);
                (flat, reports)
            }
            _ => (
                recover::bare_root(self.tables, self.job, source),
                alloc::vec![first],
            ),
        };
        (
            RecoveredTree::new(flat),
            reports.into_iter().map(Box::new).map(Error::new).collect(),
        )
    }

    /// The tokens that the built-in lexer finds in `source`, trivia included.
    #[inline]
    pub fn tokenize<'s>(&self, source: &'s str) -> Tokens<'s, R::Language> {
        Tokens::new(self.tables, source)
    }

    /// Parses `source` into `builder`. If that stops the parse, it keeps the reason itself.
    #[doc(hidden)]
    #[inline]
    pub fn __build<B: Builder>(
        &self,
        source: &str,
        builder: B,
    ) -> (B, Result<(), Error<R::Language>>) {
        match self.input(source) {
            Ok(input) => {
                let (builder, outcome) = run::<R, B>(input, self.job, builder);
                (builder, outcome.map_err(Error::new))
            }
            Err(report) => (builder, Err(Error::new(report))),
        }
    }

    #[inline]
    fn input<'a>(&'a self, source: &'a str) -> Result<Input<'a>, Box<Report>> {
        if source.len() > MAX_LEN {
            return Err(Box::new(explain::too_large()));
        }
        let listed = self.supplied.as_ref().map(|supplied| {
            supplied
                .check(source)
                .map(|()| supplied.significant.as_slice())
        });
        Ok(Input {
            tables: self.tables,
            source,
            listed: listed.transpose()?,
        })
    }

    #[inline]
    fn flat_tree<'s>(&self, source: &'s str) -> Result<Flat<'s>, Box<Report>> {
        let input = self.input(source)?;
        let (builder, outcome) = run::<R, _>(input, self.job, TreeBuilder::for_input(source.len()));
        outcome?;
        if builder.elements.len() > MAX_LEN {
            return Err(Box::new(explain::too_large()));
        }
        Ok(Flat::new(
            crate::tables::TablesRef::Static(self.tables),
            source,
            builder.elements,
            self.trivia(source),
            Vec::new(),
        ))
    }

    /// The trivia of `source`, if a tree could not find it again by itself.
    #[inline]
    fn trivia(&self, source: &str) -> Option<Vec<RawToken>> {
        if let Some(supplied) = &self.supplied {
            return Some(supplied.trivia(self.tables, source));
        }
        self.tables.lexer.has_modes().then(|| {
            let tokens = self.tokenize(source).map(Token::raw);
            tokens
                .filter(|token| self.tables.is_trivia(token.kind))
                .collect()
        })
    }
}

impl<R: Root<Language: Compiled>> Default for Parser<R> {
    fn default() -> Self {
        Self::new()
    }
}

impl<R> Clone for Parser<R> {
    fn clone(&self) -> Self {
        let supplied = self.supplied.clone();
        Self { supplied, ..*self }
    }
}

impl<R> fmt::Debug for Parser<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Parser")
            .field("max_depth", &self.job.max_depth)
            .field("max_steps", &self.job.max_steps)
            .finish_non_exhaustive()
    }
}
