//! The tokens of a tree with the trivia between them, which is found again on demand.
//!
//! Only the gaps between stored tokens are lexed again. The stored tokens may depend on what the
//! parser expected, so the lexer alone could not find them.

use core::ops::Range;

use super::flat::{Element, Flat};
use super::node::Node;
use crate::language::Language;
use crate::lexer::{Matcher, Mode, Scanner};
use crate::raw::RawToken;
use crate::token::Token;

impl Flat<'_> {
    /// The tokens among the elements of `extent`, and the trivia that fills the rest of `span`.
    pub fn tokens<S: Scanner>(
        &self,
        extent: Range<usize>,
        span: Range<usize>,
    ) -> impl Iterator<Item = RawToken> + Clone {
        let stored = self.elements[extent].iter().copied();
        let mut stored = stored
            .filter(Element::covers_text)
            .map(Element::token)
            .peekable();
        let mut listed = self.trivia.as_ref().map(|trivia| {
            trivia[trivia.partition_point(|token| token.start < span.start)..].iter()
        });
        let mut matcher = Matcher::<S>::new(&self.tables.lexer, &self.source);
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
}

impl<'t, L: Language> Node<'t, L> {
    /// Every token in its span, trivia included.
    pub fn tokens(self) -> impl Iterator<Item = Token<'t, L>> + Clone {
        self.tokens_in(self.tree.extent(self.index), self.span())
    }

    /// The trivia between the token before it and its own first token, such as a doc comment.
    pub fn leading_trivia(self) -> impl Iterator<Item = Token<'t, L>> + Clone {
        let before = &self.tree.elements[..self.tree.extent(self.index).start];
        let previous = before.iter().rfind(|element| element.covers_text());
        let start = previous.map_or(0, |element| element.token().end);
        self.tokens_in(0..0, start..self.span().start)
    }

    fn tokens_in(
        self,
        extent: Range<usize>,
        span: Range<usize>,
    ) -> impl Iterator<Item = Token<'t, L>> + Clone {
        let tokens = self.tree.tokens::<L::Scanner>(extent, span);
        tokens.map(move |token| Token::new(&self.tree.source, token))
    }
}
