//! The calls that users make, with their options.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::fmt;
use core::marker::PhantomData;
use core::ops::Range;

use crate::builder::{Builder, Discard, Step, Stop};
use crate::engine::Job;
use crate::engine::descent::{Profile, Run, Trail};

use crate::error::{Error, Report};
use crate::language::{Compiled, Language};
use crate::raw::RawToken;
use crate::tree::root::Root;

use crate::sink::{Sink, SinkError};
use crate::source::{Declaration, Input, Source};
use crate::stream::{Stream, Streaming};
use crate::supplied::Supplied;
use crate::tables::{Class, Pc, TablesRef};
use crate::token::Tokens;
use crate::tree::build::Built;
use crate::tree::flat::Flat;
use crate::tree::whole::{RecoveredTree, Tree};
use crate::{explain, recover, run};

const DEFAULT_MAX_DEPTH: usize = 4096;
const DEFAULT_MAX_ITEM_LEN: usize = 64 << 20;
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
    tables: TablesRef,
    job: Job,
    supplied: Option<Supplied>,
    declared: Vec<Declaration>,
    max_item_len: usize,
    root: PhantomData<fn() -> R>,
}

impl<R: Root<Language: Compiled>> Parser<R> {
    /// A parser with the default options.
    #[inline]
    #[must_use]
    pub fn new() -> Self {
        Self::__from_tables(TablesRef::Static(R::Language::tables()))
    }
}

impl<R: Root> Parser<R> {
    #[doc(hidden)]
    #[inline]
    pub fn __from_tables(tables: TablesRef) -> Self {
        Self {
            tables,
            job: Job {
                entry: Pc::entry(R::ENTRY),
                max_depth: DEFAULT_MAX_DEPTH,
                max_steps: None,
                patience: None,
                prefers_rivals: false,
                expects_errors: false,
            },
            supplied: None,
            declared: Vec::new(),
            max_item_len: DEFAULT_MAX_ITEM_LEN,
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

    /// Allows a grammar that backtracks this many steps in place of ten million plus 250 for each
    /// token. A step consumes a token, or enters or leaves a rule, a group or a loop on one of
    /// several readings. Other grammars ignore it.
    #[must_use]
    pub fn max_steps(mut self, steps: u64) -> Self {
        self.job.max_steps = Some(steps);
        self
    }

    /// Sets how much work a quick way may waste before a slower one takes over. It changes no
    /// result, and lets tests cross those handovers on small inputs.
    #[doc(hidden)]
    #[must_use]
    pub fn __patience(mut self, work: u64) -> Self {
        self.job.patience = Some(work);
        self
    }

    /// Makes the table engine give a second tree, which differs from the first in each smallest
    /// stretch that has two.
    #[doc(hidden)]
    #[must_use]
    pub fn __second_tree(mut self) -> Self {
        self.job.prefers_rivals = true;
        self
    }

    /// As [`entry`](Self::entry), by the entry's number, for a grammar that was not compiled.
    #[doc(hidden)]
    #[must_use]
    pub fn __entry(mut self, index: u32) -> Self {
        self.job.entry = Pc::entry(index);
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
            declared: self.declared,
            max_item_len: self.max_item_len,
            root: PhantomData,
        }
    }

    /// Takes these tokens in place of the built-in lexer's.
    ///
    /// The parser is then good for one text only: the one that their spans are in, in order. Spans
    /// may be empty, and may leave gaps, which a tree keeps as trivia of the kind `Unknown`. A last
    /// `EndOfInput` is optional.
    ///
    /// All are taken at once, so they cannot depend on the parse. A `Declared` or `Implied` token can.
    #[must_use]
    pub fn with_tokens(
        mut self,
        tokens: impl IntoIterator<Item = (TokenKind<R>, Range<usize>)>,
    ) -> Self {
        let tokens = tokens.into_iter().map(|(kind, Range { start, end })| {
            let kind = R::Language::raw_kind(kind);
            RawToken { kind, start, end }
        });
        self.supplied = Some(Supplied::new(&self.tables, tokens));
        self
    }

    /// Begins each parse with `names` declared as tokens of `kind`, as if the input had declared
    /// them first. It has no effect unless `kind` is a `Declared` token.
    #[must_use]
    pub fn declare(
        mut self,
        kind: TokenKind<R>,
        names: impl IntoIterator<Item = impl AsRef<str>>,
    ) -> Self {
        let kind = R::Language::raw_kind(kind);
        if matches!(self.tables.class(kind), Class::Declared(_)) {
            let names = names.into_iter().map(|name| name.as_ref().into());
            self.declared
                .extend(names.map(|name| Declaration { kind, name }));
        }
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
        let failed = |report| SinkError::Parse(Error::new(report));
        let stopped =
            run::feed::<R, S>(self.input(source).map_err(failed)?, self.job, source, sink);
        stopped
            .map_err(failed)?
            .map_or(Ok(()), |error| Err(SinkError::Sink(error)))
    }

    /// A tree that covers all of `source`, whatever is wrong with it, and every error in order.
    pub fn parse_recovering<'s>(
        &self,
        source: &'s str,
    ) -> (RecoveredTree<'s, R>, Vec<Error<R::Language>>) {
        let (flat, reports) = self.recovered_tree(source, self.input(source));
        let errors = reports.into_iter().map(Box::new).map(Error::new);
        (RecoveredTree::new(flat), errors.collect())
    }

    /// The kinds of token that could stand at the byte `offset` of `source`, in order. Errors before
    /// it are recovered from, and the text after it does not count.
    ///
    /// Inside a token, it gives what could stand in that token's place. An offset beyond the text
    /// counts as its end.
    ///
    /// ```
    /// # use llgen_tests::descent::json;
    /// use json::TokenKind::{Comma, RBracket};
    ///
    /// assert_eq!(json::Parser::new().expected_at("[1 2 ", 5), [Comma, RBracket]);
    /// ```
    pub fn expected_at(&self, source: &str, offset: usize) -> Vec<TokenKind<R>> {
        let Ok(input) = self.input(source) else {
            return Vec::new();
        };
        let offset = (0..=offset.min(source.len())).rfind(|&at| source.is_char_boundary(at));
        let kinds = recover::expected_at::<R::Language>(input, self.job, offset.unwrap_or(0));
        kinds.into_iter().map(R::Language::token_kind).collect()
    }

    /// The tokens that the built-in lexer finds in `source`, trivia included.
    ///
    /// With contextual, implied or declared tokens, they are those of the tree from
    /// [`parse_recovering`](Self::parse_recovering).
    #[inline]
    pub fn tokenize<'s>(&self, source: &'s str) -> Tokens<'s, R::Language> {
        match R::Language::TABLES {
            Some(tables) if const { !R::Language::MAY.lists_tokens() } => {
                Tokens::lexed(tables, source)
            }
            _ => Tokens::listed(source, self.listed_tokens(source)),
        }
    }

    fn listed_tokens(&self, source: &str) -> Vec<RawToken> {
        let input = Input {
            tables: &self.tables,
            text: source,
            supplied: None,
            declared: &self.declared,
        };
        if const { R::Language::MAY.tokens_follow_parse() }
            && input.tables.features.tokens_follow_parse()
            && source.len() <= MAX_LEN
        {
            let (flat, _) = self.recovered_tree(source, Ok(input));
            return flat.all_tokens::<R::Language>().collect();
        }
        Source::<R::Language>::new(input).all_tokens()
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
                let (builder, outcome) = run::build::<R, B>(input, self.job, builder);
                (builder, outcome.map_err(Error::new))
            }
            Err(report) => (builder, Err(Error::new(report))),
        }
    }

    /// Whether the descent engine parses all of `source` by itself. Tests ask, since the machine
    /// would hide its faults.
    #[doc(hidden)]
    pub fn __descends(&self, source: &str) -> bool {
        self.input(source)
            .is_ok_and(|input| run::descends::<R>(input, self.job))
    }

    /// What the descent engine does with `source`.
    #[doc(hidden)]
    pub fn __profile(&self, source: &str) -> Profile {
        Profile::finish(self.__descend(source, Profile::default(), R::descend))
    }

    /// Has `descend` alone parse `source`, which may be a model of the generated functions.
    #[doc(hidden)]
    pub fn __descend<B>(
        &self,
        source: &str,
        builder: B,
        descend: impl FnOnce(Run<'_>, B) -> (B, Step),
    ) -> (B, Step) {
        match self.input(source) {
            Ok(input) => descend(
                Run::new(input, self.job, &mut Trail::new(self.job)),
                builder,
            ),
            Err(_) => (builder, Err(Stop)),
        }
    }

    #[inline]
    fn input<'a>(&'a self, text: &'a str) -> Result<Input<'a>, Box<Report>> {
        if text.len() > MAX_LEN {
            return Err(Box::new(explain::too_large()));
        }
        let supplied = self.supplied.as_ref().map(|supplied| {
            supplied
                .check(text)
                .map(|()| supplied.significant.as_slice())
        });
        Ok(Input {
            tables: &self.tables,
            text,
            supplied: supplied.transpose()?,
            declared: &self.declared,
        })
    }

    #[inline]
    fn flat_tree<'s>(&self, source: &'s str) -> Result<Flat<'s>, Box<Report>> {
        let input = self.input(source)?;
        self.flat(source, input, run::tree::<R>(input, self.job)?)
    }

    fn recovered_tree<'s>(
        &self,
        source: &'s str,
        input: Result<Input<'_>, Box<Report>>,
    ) -> (Flat<'s>, Vec<Report>) {
        let recovered = input.and_then(|input| {
            let (built, reports) = run::recovered_tree::<R>(input, self.job);
            Ok((self.flat(source, input, built)?, reports))
        });
        recovered.unwrap_or_else(|report| {
            (
                recover::bare_root(self.tables.clone(), self.job, source),
                alloc::vec![*report],
            )
        })
    }

    #[inline]
    fn flat<'s>(
        &self,
        source: &'s str,
        input: Input<'_>,
        built: Built,
    ) -> Result<Flat<'s>, Box<Report>> {
        if built.elements.len() > MAX_LEN {
            return Err(Box::new(explain::too_large()));
        }
        let supplied = self.supplied.as_ref().filter(|_| input.supplied.is_some());
        let trivia = supplied
            .map(|supplied| supplied.trivia(input.tables, source))
            .or(built.trivia);
        Ok(Flat::new(
            self.tables.clone(),
            source,
            built.elements,
            trivia,
            built.damage,
        ))
    }
}

impl<R: Streaming> Parser<R> {
    /// Allows an item of a stream this many bytes in place of 64 MiB, up to 1 GiB.
    #[must_use]
    pub fn max_item_len(mut self, bytes: usize) -> Self {
        self.max_item_len = bytes;
        self
    }

    /// A stream with these options, which apply to each item. It uses the built-in lexer.
    #[must_use]
    pub fn stream(&self) -> Stream<R> {
        Stream::new(
            self.tables.clone(),
            self.job,
            &self.declared,
            self.max_item_len,
        )
    }
}

impl<R: Root<Language: Compiled>> Default for Parser<R> {
    fn default() -> Self {
        Self::new()
    }
}

impl<R> Clone for Parser<R> {
    fn clone(&self) -> Self {
        let (tables, supplied) = (self.tables.clone(), self.supplied.clone());
        Self {
            tables,
            supplied,
            declared: self.declared.clone(),
            ..*self
        }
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
