//! The tokens of a tree with the trivia between them, which is found again on demand.
//!
//! Only the gaps between stored tokens are lexed again. The stored tokens may depend on what the
//! parser expected, so the lexer alone could not find them.

use alloc::vec::Vec;
use core::ops::Range;

use super::build::stored_tokens;
use super::flat::{Element, Flat};
use super::node::Node;
use crate::language::Language;
use crate::lexer::{Matcher, Mode};
use crate::raw::RawToken;
use crate::source::{Input, Source};
use crate::token::Token;

impl Flat<'_> {
    /// The tokens among the elements of `extent`, and the trivia that fills the rest of `span`.
    pub fn tokens<L: Language>(
        &self,
        extent: Range<u32>,
        span: Range<usize>,
    ) -> impl Iterator<Item = RawToken> + Clone {
        let stored = self.between(extent).iter().copied();
        let mut stored = stored
            .filter(Element::covers_text)
            .map(Element::token)
            .peekable();
        let is_listed = self.trivia.is_some() || self.has_modes::<L>();
        let mut listed = is_listed.then(|| {
            let trivia = self.all_trivia::<L>();
            trivia[trivia.partition_point(|token| token.start < span.start)..].iter()
        });
        let mut matcher = Matcher::<L::Scanner>::new(&self.tables.lexer, &self.source);
        let mut at = span.start;
        core::iter::from_fn(move || {
            let gap_end = stored.peek().map_or(span.end, |token| token.start);
            let token = if at >= gap_end {
                stored.next()?
            } else if let Some(listed) = &mut listed {
                *listed.next()?
            } else {
                let lexeme = matcher.ordinary(at, Mode::MAIN);
                RawToken {
                    kind: lexeme.kind,
                    start: at,
                    end: lexeme.end.min(gap_end),
                }
            };
            at = token.end;
            Some(token)
        })
    }

    /// Every token of the text.
    pub fn all_tokens<L: Language>(&self) -> impl Iterator<Item = RawToken> + Clone {
        self.tokens::<L>(0..self.elements.len() as u32, 0..self.source.len())
    }

    /// All the trivia of the text, in order.
    pub fn all_trivia<L: Language>(&self) -> &[RawToken] {
        if let Some(listed) = &self.trivia {
            return listed;
        }
        self.indexes().trivia.get(|| {
            if self.has_modes::<L>() {
                let input = Input {
                    tables: &self.tables,
                    text: &self.source,
                    supplied: None,
                    declared: &[],
                };
                return Source::<L>::new(input).trivia(stored_tokens(&self.elements), &[]);
            }
            let tokens = self.all_tokens::<L>();
            Vec::from_iter(tokens.filter(|token| self.tables.is_trivia(token.kind)))
        })
    }

    /// Whether a gap can be lexed only after all the tokens before it.
    fn has_modes<L: Language>(&self) -> bool {
        L::MAY.modes && self.tables.features.modes
    }
}

impl<'t, L: Language> Node<'t, L> {
    /// Every token in its span, trivia included.
    pub fn tokens(self) -> impl Iterator<Item = Token<'t, L>> + Clone {
        self.tokens_in(self.tree.extent(self.index), self.span())
    }

    /// Its first token, which is never trivia. It may be a token that recovery skipped, or an empty
    /// one. A node without tokens has none.
    pub fn first_token(self) -> Option<Token<'t, L>> {
        let extent = self.tree.extent(self.index);
        let first = self.tree.token_from(extent.start)?;
        extent.contains(&first).then(|| self.stored_token(first))
    }

    /// Its last token, in the same sense as [`first_token`](Self::first_token).
    pub fn last_token(self) -> Option<Token<'t, L>> {
        let extent = self.tree.extent(self.index);
        let last = self.tree.token_before(extent.end)?;
        extent.contains(&last).then(|| self.stored_token(last))
    }

    /// All the trivia between the token before it and its own first token.
    ///
    /// That includes a comment at the end of the previous line, which is about something else. For
    /// the comments that belong to this node, use [`leading_comments`](Self::leading_comments).
    pub fn leading_trivia(self) -> impl Iterator<Item = Token<'t, L>> + Clone {
        let previous = self.tree.token_before(self.tree.extent(self.index).start);
        let start = previous.map_or(0, |index| self.tree.at(index).token().end);
        let end = self.first_token().map_or(start, |token| token.span().start);
        self.tokens_in(0..0, start..end)
    }

    fn stored_token(self, index: u32) -> Token<'t, L> {
        Token::new(&self.tree.source, self.tree.at(index).token())
    }

    fn tokens_in(
        self,
        extent: Range<u32>,
        span: Range<usize>,
    ) -> impl Iterator<Item = Token<'t, L>> + Clone {
        let tokens = self.tree.tokens::<L>(extent, span);
        tokens.map(move |token| Token::new(&self.tree.source, token))
    }
}
