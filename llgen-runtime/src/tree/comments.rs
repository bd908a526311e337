//! Which comments belong to a node.
//!
//! A grammar does not say what a comment is, so it is any trivia that is more than white space.
//! Blank and empty tokens count for nothing here even if the rules see them. Comments are therefore
//! found in the same way whether a grammar skips line ends, matches them or has a layout.

use super::flat::Flat;
use super::indexes::Visible;
use super::node::Node;
use crate::language::Language;
use crate::raw::{Kind, RawToken};
use crate::token::Token;

/// A comment after one of these is about what the separator follows, as in `a = 1, // about a`.
const SEPARATORS: [&str; 2] = [",", ";"];

impl<'t, L: Language> Node<'t, L> {
    /// The comments right above it, or before it on its first line, in the order of the text.
    ///
    /// A comment is any trivia that is more than white space. They reach back to a blank line, and
    /// leave out those that trail the code on an earlier line.
    pub fn leading_comments(self) -> impl Iterator<Item = Token<'t, L>> + Clone {
        self.comments(Surroundings::leading)
    }

    /// The comments that follow it on its last line, up to the next token.
    ///
    /// If that token is a `,` or a `;` and the last one on the line, the comments after it count too.
    pub fn trailing_comments(self) -> impl Iterator<Item = Token<'t, L>> + Clone {
        self.comments(Surroundings::trailing)
    }

    fn comments(
        self,
        choose: fn(&Surroundings<'t>) -> &'t [RawToken],
    ) -> impl Iterator<Item = Token<'t, L>> + Clone {
        let visible = self.tree.visible::<L>();
        let around = Surroundings::new(self.tree, visible, self.index);
        let comments = around.as_ref().map_or(&[][..], choose).iter();
        comments.map(move |&comment| Token::new(&self.tree.source, comment))
    }
}

impl Flat<'_> {
    fn visible<L: Language>(&self) -> &Visible {
        self.indexes().visible.get(|| {
            let is_visible = |token: &RawToken| {
                token.kind != Kind::BOM && !self.source[token.span()].trim_start().is_empty()
            };
            let stored = self.elements.iter().filter(|element| element.covers_text());
            let code = stored.map(|element| element.token());
            let trivia = self.all_trivia::<L>().iter().copied();
            Visible {
                code: code.filter(is_visible).collect(),
                comments: trivia.filter(is_visible).collect(),
            }
        })
    }
}

/// The visible tokens in and around one node.
struct Surroundings<'t> {
    tree: &'t Flat<'t>,
    comments: &'t [RawToken],
    before: Option<RawToken>,
    first: RawToken,
    last: RawToken,
    after: &'t [RawToken],
}

impl<'t> Surroundings<'t> {
    /// `None` if `node` has no visible token, and so no comments.
    fn new(tree: &'t Flat<'t>, visible: &'t Visible, node: u32) -> Option<Self> {
        let span = tree.span(node);
        let (before, rest) = split_at_offset(&visible.code, span.start);
        let (own, after) = split_at_offset(rest, span.end);
        Some(Self {
            tree,
            comments: &visible.comments,
            before: before.last().copied(),
            first: *own.first()?,
            last: *own.last()?,
            after,
        })
    }

    fn leading(&self) -> &'t [RawToken] {
        let mut line = self.first_line(self.first);
        let (mut comments, _) = split_at_offset(self.comments, self.first.start);
        if let Some(before) = self.before {
            (_, comments) = split_at_offset(comments, before.end);
            if self.last_line(before) < line {
                let trailing = self.count_on_line(comments, self.last_line(before));
                comments = &comments[trailing..];
            }
        }
        let mut start = comments.len();
        while start > 0 && self.last_line(comments[start - 1]) + 1 >= line {
            start -= 1;
            line = self.first_line(comments[start]);
        }
        &comments[start..]
    }

    fn trailing(&self) -> &'t [RawToken] {
        let line = self.last_line(self.last);
        let next = match *self.after {
            [separator, ref rest @ ..]
                if SEPARATORS.contains(&self.text(separator))
                    && rest
                        .first()
                        .is_none_or(|&next| self.first_line(next) > line) =>
            {
                rest.first()
            }
            _ => self.after.first(),
        };
        let (_, comments) = split_at_offset(self.comments, self.last.end);
        let (comments, _) = split_at_offset(comments, next.map_or(usize::MAX, |next| next.start));
        &comments[..self.count_on_line(comments, line)]
    }

    /// How many of `comments` start on `line`, given that none starts earlier.
    fn count_on_line(&self, comments: &[RawToken], line: usize) -> usize {
        comments.partition_point(|&comment| self.first_line(comment) <= line)
    }

    /// The line of the first character of `token` that is not white space.
    fn first_line(&self, token: RawToken) -> usize {
        let offset = token.end - self.text(token).trim_start().len();
        self.tree.lines().line(offset)
    }

    /// The line of its last such character. A comment may include the line end after it.
    fn last_line(&self, token: RawToken) -> usize {
        let offset = token.start + self.text(token).trim_end().len();
        self.tree.lines().line(offset)
    }

    fn text(&self, token: RawToken) -> &'t str {
        &self.tree.source[token.span()]
    }
}

/// The tokens that start before `offset`, and the rest.
fn split_at_offset(tokens: &[RawToken], offset: usize) -> (&[RawToken], &[RawToken]) {
    tokens.split_at(tokens.partition_point(|token| token.start < offset))
}
