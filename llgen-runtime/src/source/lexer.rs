//! Reads a text from start to end with no parse behind it: ordinary tokens only, trivia included.

use super::modes::{ModeStack, ModeStacks};
use crate::lexer::{Lexeme, LexerTables, Matcher, Mode, Scanner};
use crate::raw::RawToken;

/// The tokens of a text.
pub struct Lexer<'s, S> {
    matcher: Matcher<'s, S>,
    at: usize,
    mode: Mode,
    stack: ModeStack,
    stacks: ModeStacks,
}

impl<'s, S: Scanner> Lexer<'s, S> {
    /// A lexer at the start of `text`.
    #[inline]
    pub fn new(tables: &'s LexerTables, text: &'s str) -> Self {
        Self {
            matcher: Matcher::new(tables, text),
            at: 0,
            mode: Mode::MAIN,
            stack: ModeStack::MAIN,
            stacks: ModeStacks::new(),
        }
    }

    /// The next token. After the last, it is the end of the input for ever.
    #[inline]
    pub fn next_token(&mut self) -> RawToken {
        let start = self.at;
        let Lexeme { kind, end, switch } = self.matcher.ordinary(start, self.mode);
        if let Some(switch) = switch {
            self.stack = self.stacks.apply(self.stack, switch);
            self.mode = self.stack.current();
        }
        self.at = end;
        RawToken { kind, start, end }
    }
}

impl<S> Clone for Lexer<'_, S> {
    fn clone(&self) -> Self {
        Self {
            matcher: self.matcher.clone(),
            stacks: self.stacks.clone(),
            ..*self
        }
    }
}
