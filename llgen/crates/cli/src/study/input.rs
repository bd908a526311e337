//! A text to parse, its tokens, and what is wrong with it.

use std::ops::Range;

use llgen_runtime::__private::{Lexer, Locator, NoScanner};
use llgen_runtime::{Error, Token};

use llgen_analysis::token_set::TokenSet;
use llgen_lexer::{Automaton, StateId};
use llgen_model::diagnostic::{Code, Diagnostic};
use llgen_model::grammar::{Grammar, TokenId};
use llgen_model::id::Id;
use llgen_model::render::{Colour, render};
use llgen_model::source::Source;
use llgen_model::span::Span;
use llgen_tables::interpret::Interpreted;

pub struct Input {
    /// What messages call it.
    pub name: String,
    pub text: String,
}

/// A token of the input.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Lexeme {
    pub kind: TokenId,
    pub span: Range<usize>,
}

impl From<Token<'_, Interpreted>> for Lexeme {
    fn from(token: Token<'_, Interpreted>) -> Self {
        Self {
            kind: token.kind(),
            span: token.span(),
        }
    }
}

/// What a token may be read as. Only a soft keyword has a choice.
#[derive(Clone, Copy)]
pub struct Reading {
    pub kind: TokenId,
    other: Option<TokenId>,
}

impl Reading {
    /// A token that a parse has read as `kind`.
    pub fn exact(kind: TokenId) -> Self {
        Self { kind, other: None }
    }

    /// A token as the lexer gives it.
    pub fn open(grammar: &Grammar, kind: TokenId) -> Self {
        let other = grammar.tokens[kind].stands_for;
        Self { kind, other }
    }

    pub fn can_be(self, token: TokenId) -> bool {
        self.kind == token || self.other == Some(token)
    }

    pub fn is_in(self, set: &TokenSet) -> bool {
        set.contains(self.kind) || self.other.is_some_and(|other| set.contains(other))
    }
}

/// An error in the input, whichever engine found it.
pub struct Fault {
    pub found: Lexeme,
    pub line: usize,
    pub column: usize,
    pub expected: Vec<TokenId>,
    pub message: String,
    /// The message with a snippet of the input.
    pub rendered: String,
}

impl Input {
    /// Every token, trivia included.
    pub fn lexemes(&self, automaton: &Automaton) -> Vec<Lexeme> {
        let tables = automaton.tables();
        let mut lexer = Lexer::<NoScanner>::new(&tables, &self.text);
        let lexemes = std::iter::repeat_with(|| lexer.next_token()).map(|token| Lexeme {
            kind: TokenId::new(token.kind.index()),
            span: token.span(),
        });
        lexemes
            .take_while(|lexeme| lexeme.kind != TokenId::END)
            .collect()
    }

    /// The tokens that the rules see, with the end of the input last.
    pub fn significant(&self, grammar: &Grammar, automaton: &Automaton) -> Vec<Lexeme> {
        let mut lexemes = self.lexemes(automaton);
        lexemes.retain(|lexeme| !grammar.tokens[lexeme.kind].trivia);
        let (kind, span) = (TokenId::END, self.text.len()..self.text.len());
        lexemes.push(Lexeme { kind, span });
        lexemes
    }

    pub fn runtime_fault(&self, error: &Error<Interpreted>) -> Fault {
        Fault {
            found: Lexeme {
                kind: error.found(),
                span: error.span(),
            },
            line: error.line(),
            column: error.column(),
            expected: error.expected().collect(),
            message: error.message().to_owned(),
            rendered: error.render_named(&self.name, &self.text),
        }
    }

    /// An error that the command has found by itself.
    pub fn fault(&self, found: Lexeme, expected: Vec<TokenId>, message: String) -> Fault {
        let place = Locator::new(&self.text).locate(found.span.start);
        let span = Span::new(found.span.start, found.span.end);
        // Set apart from `new`, which would move the spans by changing the line ends.
        let mut source = Source::new(&self.name, "");
        source.text.clone_from(&self.text);
        let diagnostic = Diagnostic::new(Code::InvalidInput, &message).at(span, "");
        // The runtime's errors have no code, and these should look like them.
        let code = format!("[{}]", diagnostic.code.name());
        Fault {
            found,
            line: place.line,
            column: place.column,
            expected,
            message,
            rendered: render(&diagnostic, &source, Colour::Off).replacen(&code, "", 1),
        }
    }
}

/// Whether some token ends in CRLF where it could not end in LF, as in HTTP. Such a grammar has to
/// see an input's line ends as they are.
pub fn tells_line_ends_apart(Automaton { dfa, alphabet, .. }: &Automaton) -> bool {
    let after = |state: StateId, c| dfa.states[state].target(alphabet.class(c));
    let at_line_end = |state| dfa.states[after(state, '\n')].accept;
    dfa.states.ids().any(|state| {
        at_line_end(after(state, '\r')).is_some_and(|token| at_line_end(state) != Some(token))
    })
}

/// Whether the grammar has tokens that the lexer alone does not find.
pub fn needs_parser_to_lex(grammar: &Grammar) -> bool {
    let mut definitions = grammar.modes.iter().flat_map(|mode| &mode.definitions);
    grammar.layout.is_some()
        || !grammar.implied.is_empty()
        || !grammar.declared.is_empty()
        || definitions.any(|definition| definition.is_contextual())
}

/// What to tell the user of a failed parse, if the grammar has `External` tokens.
pub fn external_tokens_note(grammar: &Grammar) -> Option<String> {
    let external = grammar.external_tokens().into_iter();
    let names = Vec::from_iter(external.map(|id| format!("`{}`", grammar.tokens[id].name)));
    let noun = match names.len() {
        0 => return None,
        1 => "token",
        _ => "tokens",
    };
    Some(format!(
        "the command cannot supply the `External` {noun} {}; only a program with its own lexer \
         can, through `with_tokens`",
        names.join(", ")
    ))
}
