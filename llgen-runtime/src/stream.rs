//! The tokens that the rules see, from the built-in lexer or from a list.

use alloc::vec::Vec;

use crate::language::Language;
use crate::lexer::Scanner;
use crate::raw::{Kind, RawToken};
use crate::tables::{Class, Tables};
use crate::tokenizer::Lexer;

/// How many tokens after the current one a decision may look at.
const MAX_PEEK: usize = 3;

/// A text, and its tokens if the built-in lexer is not to find them.
#[derive(Clone, Copy)]
pub struct Input<'a> {
    /// The grammar.
    pub tables: &'static Tables,
    /// The text.
    pub source: &'a str,
    /// Without trivia, and without the end of input.
    pub listed: Option<&'a [RawToken]>,
}

/// Yields every token but trivia, then the end of input for ever.
pub struct Stream<'a, S: Scanner> {
    input: Input<'a>,
    lexer: Lexer<'a, S>,
    peeked: [RawToken; MAX_PEEK],
    peeked_len: usize,
    /// Whether the next token is one that is listed or has been peeked at.
    is_queued: bool,
}

impl<'a> Input<'a> {
    #[inline]
    pub(crate) fn stream<S: Scanner>(self) -> Stream<'a, S> {
        Stream {
            input: self,
            lexer: Lexer::new(self.tables.lexer, self.source),
            peeked: [RawToken::empty(Kind::END, 0); MAX_PEEK],
            peeked_len: 0,
            is_queued: self.listed.is_some(),
        }
    }

    /// The kinds of [`tokens`](Self::tokens), by a scanner of its own.
    pub(crate) fn kinds<L: Language>(self) -> Vec<Kind> {
        let tables = L::TABLES.unwrap_or(self.tables);
        let mut stream = self.stream::<L::Scanner>();
        let mut kinds = Vec::new();
        loop {
            let kind = stream.next_with_class(tables).0.kind;
            kinds.push(kind);
            if kind == Kind::END {
                return kinds;
            }
        }
    }

    /// Every token but trivia. The last is the end of input.
    pub(crate) fn tokens<S: Scanner>(self) -> impl Iterator<Item = RawToken> {
        let mut stream = self.stream::<S>();
        let mut ended = false;
        core::iter::from_fn(move || {
            let token = (!ended).then(|| stream.fetch())?;
            ended = token.kind == Kind::END;
            Some(token)
        })
    }
}

impl<S: Scanner> Stream<'_, S> {
    #[inline]
    pub fn next(&mut self) -> RawToken {
        self.next_with_class(self.input.tables).0
    }

    /// `tables` are the input's own, from a caller that may have them as a constant.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn next_with_class(&mut self, tables: &Tables) -> (RawToken, Class) {
        if self.is_queued {
            let token = self.dequeue();
            return (token, tables.class(token.kind));
        }
        self.lex(tables)
    }

    /// The kind that the `distance`th call of `next` would give, from 1.
    #[inline(never)]
    pub fn peek(&mut self, distance: usize) -> Kind {
        while self.peeked_len < distance {
            self.peeked[self.peeked_len] = self.fetch();
            self.peeked_len += 1;
        }
        self.is_queued = true;
        self.peeked[distance - 1].kind
    }

    #[inline(never)]
    fn dequeue(&mut self) -> RawToken {
        if self.peeked_len == 0
            && let Some(token) = self.next_listed()
        {
            return token;
        }
        let [first, second, third] = self.peeked;
        self.peeked = [second, third, third];
        self.peeked_len -= 1;
        self.is_queued = self.peeked_len > 0 || self.input.listed.is_some();
        first
    }

    /// The token after those that have been peeked at.
    #[inline(never)]
    fn fetch(&mut self) -> RawToken {
        if let Some(token) = self.next_listed() {
            return token;
        }
        loop {
            let token = self.lexer.next_shared();
            if !self.input.tables.is_trivia(token.kind) {
                return token;
            }
        }
    }

    fn next_listed(&mut self) -> Option<RawToken> {
        let end = RawToken::empty(Kind::END, self.input.source.len());
        Some(
            self.input
                .listed
                .as_mut()?
                .split_off_first()
                .map_or(end, |&token| token),
        )
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn lex(&mut self, tables: &Tables) -> (RawToken, Class) {
        loop {
            let token = self.lexer.next_token();
            match tables.class(token.kind) {
                Class::Trivia => {}
                class => return (token, class),
            }
        }
    }
}
