//! The next token, by definition: every pattern is tried, and the manual's rules pick the winner.

use std::collections::BTreeSet;
use std::ops::Range;

use crate::layout::Lines;
use crate::model::Grammar;
use crate::names::Names;
use crate::tokens::{Declaration, MAIN, Modes, NAME, Pattern, Role, SOFT, Token};

/// A token in the input.
#[derive(Clone, Debug)]
pub struct Lexeme {
    pub token: Token,
    pub span: Range<usize>,
}

/// How far one reading has lexed. Each reading has its own copy.
#[derive(Clone, Debug)]
pub struct Position {
    offset: usize,
    /// The end of the last token that is neither trivia nor empty.
    token_end: usize,
    modes: Modes,
    lines: Lines,
}

pub struct Lexer<'a> {
    grammar: &'a Grammar,
    input: &'a str,
    /// In the order that settles ties.
    declarations: Vec<Declaration>,
}

impl<'a> Lexer<'a> {
    pub fn new(grammar: &'a Grammar, input: &'a str) -> Self {
        let literals = grammar
            .tokens()
            .into_iter()
            .filter_map(|token| match token {
                Token::Literal(text) => Some(Declaration {
                    token,
                    mode: MAIN,
                    pattern: Pattern::text(text),
                    role: Role::Ordinary,
                    change: None,
                }),
                _ => None,
            });
        Self {
            grammar,
            input,
            declarations: literals.chain(grammar.declarations.clone()).collect(),
        }
    }

    pub fn start(&self) -> Position {
        let text = self.input.strip_prefix('\u{feff}').unwrap_or(self.input);
        let offset = self.input.len() - text.len();
        Position {
            offset,
            token_end: 0,
            modes: Modes::default(),
            lines: Lines::starting_at(offset),
        }
    }

    /// The next token that is no trivia, for a reading that can take the kinds in `wanted`.
    pub fn next(&self, at: &mut Position, wanted: &BTreeSet<Token>) -> Lexeme {
        let layout = self.grammar.layout.as_ref();
        loop {
            let start = at.offset;
            let winner = self.winner(at, wanted);
            if let Some((trivia, length)) = winner.filter(|(it, _)| it.role == Role::Skip) {
                at.offset += length;
                at.modes.apply(trivia.change);
                let trivia = Lexeme::new(trivia.token, start..at.offset);
                match layout.and_then(|it| at.lines.skip(it, self.input, &trivia, at.token_end)) {
                    Some(newline) => return newline,
                    None => continue,
                }
            }
            let due = layout.and_then(|it| at.lines.due(it, self.input, start, at.token_end));
            if let Some(lexeme) = due {
                return lexeme;
            }
            let Some((declaration, length)) = winner else {
                let is_end = start == self.input.len();
                return Lexeme::empty(if is_end { Token::End } else { Token::Unknown }, start);
            };
            at.offset += length;
            at.token_end = at.offset;
            at.modes.apply(declaration.change);
            if let Some(layout) = layout {
                at.lines.pass(layout, declaration.token);
            }
            return Lexeme::new(declaration.token, start..at.offset);
        }
    }

    /// The kinds that `token` may be read as, the keyword first.
    pub fn readings(&self, token: Token) -> Vec<Token> {
        if self.grammar.has_soft_keyword && token == SOFT {
            vec![SOFT, NAME]
        } else {
            vec![token]
        }
    }

    /// As [`Self::readings`], with a name classified by `names`.
    pub fn kinds(&self, lexeme: &Lexeme, names: &Names) -> Vec<Token> {
        let classify = |kind| match kind {
            NAME => names.kind_of(self.text(lexeme)),
            other => other,
        };
        Vec::from_iter(self.readings(lexeme.token).into_iter().map(classify))
    }

    pub fn text(&self, lexeme: &Lexeme) -> &'a str {
        &self.input[lexeme.span.clone()]
    }

    /// Whether a line ends between the last token with text before `from` and the offset `to`.
    pub fn has_line_end(&self, from: &Position, to: usize) -> bool {
        self.input[from.token_end..to].contains(['\n', '\r'])
    }

    /// The token that wins at `at`, and its length.
    fn winner(&self, at: &Position, wanted: &BTreeSet<Token>) -> Option<(&Declaration, usize)> {
        let can_take = |token| self.readings(token).iter().any(|it| wanted.contains(it));
        let competes = |it: &&Declaration| {
            it.mode == at.modes.current
                && match it.role {
                    Role::Ordinary | Role::Skip => true,
                    Role::Contextual => can_take(it.token),
                    Role::Adjacent => can_take(it.token) && at.offset == at.token_end,
                }
        };
        let length = |it: &Declaration| it.pattern.length_in(&self.input[at.offset..]);
        let competing = self.declarations.iter().filter(competes);
        let longest = competing.clone().filter_map(length).max()?;
        let tied = Vec::from_iter(competing.filter(|it| length(it) == Some(longest)));

        let adjacent = tied.iter().find(|it| it.role == Role::Adjacent);
        let mut winner = adjacent.unwrap_or(&tied[0]);
        if winner.role != Role::Skip && !can_take(winner.token) {
            winner = tied.iter().find(|it| it.is_contextual()).unwrap_or(winner);
        }
        Some((winner, longest))
    }
}

impl Lexeme {
    pub fn new(token: Token, span: Range<usize>) -> Self {
        Self { token, span }
    }

    pub fn empty(token: Token, offset: usize) -> Self {
        Self::new(token, offset..offset)
    }
}
