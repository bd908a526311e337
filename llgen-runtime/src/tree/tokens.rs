//! The tokens of a tree with the trivia between them, which is found again on demand.

use core::ops::Range;

use super::flat::{Element, Flat};
use super::node::Node;
use crate::language::Language;
use crate::raw::Kind;
use crate::token::Token;
use crate::tokenizer::Lexer;

impl<'s> Flat<'s> {
    /// The tokens among the elements of `extent`, and the trivia that fills the rest of `span`.
    pub fn tokens<L: Language>(
        &self,
        extent: Range<usize>,
        span: Range<usize>,
    ) -> impl Iterator<Item = Token<'s, L>> + Clone {
        let stored = self.elements[extent].iter().copied();
        let mut stored = stored
            .filter(Element::covers_text)
            .map(Element::token)
            .peekable();
        let mut listed = self.trivia.as_ref().map(|trivia| {
            trivia[trivia.partition_point(|token| token.start < span.start)..].iter()
        });
        let mut lexer =
            Lexer::<L::Scanner>::starting_at(&self.tables.lexer, self.source, span.start);
        let mut next_trivia = move || match &mut listed {
            Some(listed) => listed.next().copied(),
            None => core::iter::repeat_with(|| lexer.next_token())
                .take_while(|token| token.kind != Kind::END)
                .find(|token| self.tables.is_trivia(token.kind)),
        };
        let mut at = span.start;
        core::iter::from_fn(move || {
            let gap_end = stored.peek().map_or(span.end, |token| token.start);
            let token = if at < gap_end {
                next_trivia()
            } else {
                stored.next()
            }?;
            at = token.end;
            Some(Token::new(self.source, token))
        })
    }
}

impl<'t, L: Language> Node<'t, L> {
    /// Every token in its span, trivia included.
    pub fn tokens(self) -> impl Iterator<Item = Token<'t, L>> + Clone {
        self.tree.tokens(self.tree.extent(self.index), self.span())
    }

    /// The trivia between the token before it and its own first token, such as a doc comment.
    pub fn leading_trivia(self) -> impl Iterator<Item = Token<'t, L>> + Clone {
        let before = &self.tree.elements[..self.tree.extent(self.index).start];
        let previous = before.iter().rfind(|element| element.covers_text());
        let start = previous.map_or(0, |element| element.token().end);
        self.tree.tokens(0..0, start..self.span().start)
    }
}
