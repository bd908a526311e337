//! An ANTLR grammar as it is written, without its embedded code.

use llgen_model::span::{Name, Span};

use crate::charset::CharSet;
use crate::comments::Comments;
use crate::expr::Expr;

/// The mode that a lexer begins in.
pub const DEFAULT_MODE: &str = "DEFAULT_MODE";

#[derive(Clone)]
pub struct Grammar {
    pub name: Name,
    pub kind: Kind,
    /// The comments before its rules and after them.
    pub header: Vec<String>,
    pub footer: Vec<String>,
    pub imports: Vec<Name>,
    /// The option `tokenVocab`: the lexer grammar of a parser grammar.
    pub vocabulary: Option<Name>,
    /// The option `caseInsensitive`.
    pub ignore_case: bool,
    /// The names in `tokens { .. }`.
    pub declared_tokens: Vec<Name>,
    pub parser_rules: Vec<ParserRule>,
    pub lexer_rules: Vec<LexerRule>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Lexer,
    Parser,
    Combined,
}

#[derive(Clone)]
pub struct ParserRule {
    pub name: Name,
    pub comments: Comments,
    pub alternatives: Vec<Alternative>,
}

#[derive(Clone)]
pub struct Alternative {
    pub body: Expr<Atom>,
    pub span: Span,
    /// Whether its last element is in round brackets, which keep a rule from being an operand.
    pub ends_in_group: bool,
    /// The `#Name` at its end.
    pub variant: Option<String>,
    /// Whether it has `<assoc=right>`.
    pub is_right_associative: bool,
    pub comments: Comments,
}

#[derive(Clone)]
pub struct LexerRule {
    pub name: Name,
    pub comments: Comments,
    pub mode: String,
    pub is_fragment: bool,
    /// The rule's own `caseInsensitive`.
    pub ignore_case: Option<bool>,
    pub body: Expr<Atom>,
    /// The literal that stands for it in parser rules.
    pub alias: Option<String>,
    pub commands: Vec<Command>,
}

/// One of the commands after `->`.
#[derive(Clone)]
pub struct Command {
    pub kind: CommandKind,
    pub span: Span,
}

#[derive(Clone)]
pub enum CommandKind {
    Skip,
    More,
    Channel(String),
    Type(String),
    Mode(String),
    PushMode(String),
    PopMode,
}

#[derive(Clone)]
pub struct Atom {
    pub kind: AtomKind,
    pub span: Span,
}

#[derive(Clone)]
pub enum AtomKind {
    Name(String),
    /// Never empty.
    Literal(String),
    /// `[a-z]` or `'a'..'z'`
    Set(CharSet),
    Not(Box<Expr<Atom>>),
    /// `.`
    Any,
    /// `EOF`
    End,
}

/// ANTLR tells tokens from parser rules by their first letter.
pub fn is_token_name(name: &str) -> bool {
    name.starts_with(char::is_uppercase)
}
