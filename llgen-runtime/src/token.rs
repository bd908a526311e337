//! Tokens as users see them.

use alloc::vec::{self, Vec};
use core::fmt;
use core::hash::{Hash, Hasher};
use core::iter::FusedIterator;
use core::marker::PhantomData;
use core::ops::Range;

use crate::language::Language;
use crate::raw::{Kind, RawToken};
use crate::source::Lexer;
use crate::tables::Tables;

/// A piece of the input and its kind. It displays as its text.
///
/// ```
/// # use llgen_tests::descent::json;
/// let token = json::tokenize("[12]").nth(1).unwrap();
/// assert_eq!((token.kind(), token.span(), token.text()), (json::TokenKind::Number, 1..3, "12"));
/// ```
#[derive(Clone, Copy)]
pub struct Token<'s, L> {
    start: usize,
    kind: Kind,
    end: usize,
    source: &'s str,
    language: PhantomData<L>,
}

impl<'s, L: Language> Token<'s, L> {
    #[inline]
    pub(crate) fn new(source: &'s str, RawToken { kind, start, end }: RawToken) -> Self {
        let language = PhantomData;
        Self {
            start,
            kind,
            end,
            source,
            language,
        }
    }

    /// The whole input.
    #[inline]
    pub(crate) fn source(self) -> &'s str {
        self.source
    }

    /// What the token is. In a tree or a sink, a soft keyword has the kind that it was read as.
    #[inline]
    pub fn kind(self) -> L::TokenKind {
        L::token_kind(self.kind)
    }

    /// Its bytes in the input.
    #[inline]
    pub fn span(self) -> Range<usize> {
        self.start..self.end
    }

    /// Its text.
    #[inline]
    pub fn text(self) -> &'s str {
        &self.source[self.span()]
    }
}

/// Tokens are equal when their kinds, spans and texts are.
impl<L: Language> PartialEq for Token<'_, L> {
    fn eq(&self, other: &Self) -> bool {
        self.kind == other.kind && self.span() == other.span() && self.text() == other.text()
    }
}

impl<L: Language> Eq for Token<'_, L> {}

impl<L> Hash for Token<'_, L> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.start..self.end).hash(state);
    }
}

impl<L: Language> fmt::Debug for Token<'_, L> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}@{:?} {:?}", self.kind(), self.span(), self.text())
    }
}

impl<L: Language> fmt::Display for Token<'_, L> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.text())
    }
}

/// The tokens of a text, trivia included, as `tokenize` gives them.
///
/// They cover every byte. Text that no token matches has the kind `Unknown`.
pub struct Tokens<'s, L: Language> {
    source: &'s str,
    /// `None` if the tokens could not be found one at a time, and are `listed`.
    lexer: Option<Lexer<'s, L::Scanner>>,
    listed: vec::IntoIter<RawToken>,
}

impl<'s, L: Language> Tokens<'s, L> {
    #[inline]
    pub(crate) fn lexed(tables: &'static Tables, source: &'s str) -> Self {
        let lexer = Some(Lexer::new(&tables.lexer, source));
        Self {
            source,
            lexer,
            listed: vec::IntoIter::default(),
        }
    }

    pub(crate) fn listed(source: &'s str, tokens: Vec<RawToken>) -> Self {
        Self {
            source,
            lexer: None,
            listed: tokens.into_iter(),
        }
    }
}

impl<'s, L: Language> Iterator for Tokens<'s, L> {
    type Item = Token<'s, L>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let token = match &mut self.lexer {
            Some(lexer) => lexer.next_token(),
            None if const { L::MAY.lists_tokens() } => self.listed.next()?,
            None => return None,
        };
        (token.kind != Kind::END).then(|| Token::new(self.source, token))
    }
}

impl<L: Language> FusedIterator for Tokens<'_, L> {}

impl<L: Language> Clone for Tokens<'_, L> {
    fn clone(&self) -> Self {
        let lexer = self.lexer.clone();
        Self {
            lexer,
            listed: self.listed.clone(),
            ..*self
        }
    }
}

impl<L: Language> fmt::Debug for Tokens<'_, L> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clone()).finish()
    }
}
