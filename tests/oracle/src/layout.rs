//! The tokens that `layout` adds: `Newline`, `Indent` and `Dedent`.
//!
//! `Newline` and `Dedent` stand at the end of the token before them, which the methods get as
//! `token_end`. `Indent` stands at the start of the token after it.

use crate::lexer::Lexeme;
use crate::tokens::{DEDENT, INDENT, Layout, NEWLINE, Token};

/// What one reading knows of the lines so far.
#[derive(Clone, Debug, Default)]
pub struct Lines {
    /// The last token, unless a `Newline` has been given since or there was none.
    last_token: Option<Token>,
    /// Where the current line starts, until its indentation has been dealt with.
    line_start: Option<usize>,
    /// Where the latest line starts that does not start inside a comment.
    latest_line: usize,
    /// The indentation of each open block.
    levels: Vec<String>,
    open_brackets: usize,
}

impl Lines {
    pub fn starting_at(offset: usize) -> Self {
        Self {
            line_start: Some(offset),
            latest_line: offset,
            ..Self::default()
        }
    }

    /// Passes over a token that is no trivia.
    pub fn pass(&mut self, layout: &Layout, token: Token) {
        (self.last_token, self.line_start) = (Some(token), None);
        for &(open, close) in &layout.ignore_inside {
            if token == open {
                self.open_brackets += 1;
            } else if token == close {
                self.open_brackets = self.open_brackets.saturating_sub(1);
            }
        }
    }

    /// Passes over `trivia`, which may give a `Newline`.
    pub fn skip(
        &mut self,
        layout: &Layout,
        input: &str,
        trivia: &Lexeme,
        token_end: usize,
    ) -> Option<Lexeme> {
        let line_end = input[trivia.span.clone()].rfind(['\n', '\r'])?;
        if layout.joiners.contains(&trivia.token) {
            return None;
        }
        let newline = self.end_line(layout, token_end);
        let lines = Vec::from_iter(input[trivia.span.clone()].split(['\n', '\r']));
        let is_comment = [lines[0], lines[lines.len() - 1]]
            .iter()
            .all(|it| !it.trim().is_empty());
        if self.last_token.is_none() {
            if !is_comment {
                self.latest_line = trivia.span.start + line_end + 1;
            }
            self.line_start = Some(self.latest_line);
        }
        newline
    }

    /// The next token that is due before the token, or the end of the input, at `offset`.
    pub fn due(
        &mut self,
        layout: &Layout,
        input: &str,
        offset: usize,
        token_end: usize,
    ) -> Option<Lexeme> {
        if offset == input.len() {
            let newline = self.end_line(layout, token_end);
            if newline.is_some() || self.open_brackets > 0 {
                return newline;
            }
            return self.levels.pop().map(|_| Lexeme::empty(DEDENT, token_end));
        }
        let indentation = indentation(&input[self.line_start?..offset]);
        let current = self.levels.last().map_or("", String::as_str);
        if !layout.has_indents || indentation == current {
            None
        } else if indentation.starts_with(current) {
            self.levels.push(indentation.into());
            Some(Lexeme::empty(INDENT, offset))
        } else if indentation.is_empty() || self.levels.iter().any(|open| open == indentation) {
            self.levels.pop();
            Some(Lexeme::empty(DEDENT, token_end))
        } else {
            Some(Lexeme::empty(Token::Unknown, offset))
        }
    }

    /// A `Newline`, if a line end counts here.
    fn end_line(&mut self, layout: &Layout, token_end: usize) -> Option<Lexeme> {
        let last = self.last_token?;
        let is_listed = layout.after.as_ref().is_none_or(|it| it.contains(&last));
        if !is_listed || self.open_brackets > 0 {
            return None;
        }
        self.last_token = None;
        Some(Lexeme::empty(NEWLINE, token_end))
    }
}

/// The spaces and tabs that `line` begins with. A form feed among them starts them again.
fn indentation(line: &str) -> &str {
    let rest = line.trim_start_matches([' ', '\t', '\x0c']);
    let blanks = &line[..line.len() - rest.len()];
    blanks.rsplit_once('\x0c').map_or(blanks, |(_, last)| last)
}
