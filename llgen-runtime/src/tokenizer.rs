//! Reads a text from start to end, keeping the stack of modes.

use crate::lexer::{Lexeme, LexerTables, Matcher, Mode, Scanner, Switch};
use crate::raw::RawToken;
use crate::stack::Stack;

/// The tokens of a text, trivia included.
pub struct Lexer<'s, S> {
    matcher: Matcher<'s, S>,
    at: usize,
    mode: Mode,
    outer_modes: Stack<Mode, 16>,
}

impl<'s, S: Scanner> Lexer<'s, S> {
    /// A lexer at the start of `source`.
    #[inline]
    pub fn new(tables: &'s LexerTables, source: &'s str) -> Self {
        Self::starting_at(tables, source, 0)
    }

    /// A lexer in the main mode at `at`, which must lie between two characters.
    #[inline]
    pub fn starting_at(tables: &'s LexerTables, source: &'s str, at: usize) -> Self {
        Self {
            matcher: Matcher::new(tables, source),
            at,
            mode: Mode::MAIN,
            outer_modes: Stack::new(),
        }
    }

    /// The next token. After the last, it is the end of the input for ever.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn next_token(&mut self) -> RawToken {
        let lexeme = self.matcher.ordinary(self.at, self.mode);
        self.pass(lexeme)
    }

    pub(crate) fn next_shared(&mut self) -> RawToken {
        let lexeme = self.matcher.ordinary_shared(self.at, self.mode);
        self.pass(lexeme)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn pass(&mut self, Lexeme { kind, end, switch }: Lexeme) -> RawToken {
        if let Some(switch) = switch {
            self.switch(switch);
        }
        let start = core::mem::replace(&mut self.at, end);
        RawToken { kind, start, end }
    }

    #[cold]
    fn switch(&mut self, switch: Switch) {
        self.mode = match switch {
            Switch::Push(mode) => {
                self.outer_modes.push(self.mode);
                mode
            }
            Switch::Replace(mode) => mode,
            Switch::Pop => self.outer_modes.pop().unwrap_or(Mode::MAIN),
        };
    }
}

impl<S> Clone for Lexer<'_, S> {
    fn clone(&self) -> Self {
        Self {
            matcher: self.matcher.clone(),
            outer_modes: self.outer_modes.clone(),
            ..*self
        }
    }
}
