//! The llgen grammar that is being made. Everything in it has the span of its origin in a `.g4` file.

use llgen_model::grammar::Fixity;
use llgen_model::id::{IdVec, id};
use llgen_model::span::{Name, Span};

use crate::charset::CharSet;
use crate::comments::Comments;
use crate::expr::Expr;

id! {
    /// A lexer rule, in the order of the linked grammar.
    PatternId
}

id! {
    /// A token of one mode.
    TokenId
}

id! {
    /// A mode of the lexer. The first is `main`.
    ModeId
}

id! {
    /// A rule. The parser rules come first, in the order of the linked grammar.
    RuleId
}

pub struct Output {
    pub header: Vec<String>,
    pub footer: Vec<String>,
    pub settings: Settings,
    pub lexicon: Lexicon,
    pub syntax: Syntax,
}

#[derive(Default)]
pub struct Settings {
    /// Given only if it is more than 1.
    pub lookahead: Option<usize>,
    pub fallback: Vec<String>,
    pub allow: Vec<&'static str>,
}

#[derive(Clone)]
pub struct Lexicon {
    pub ignore_case: bool,
    pub modes: IdVec<ModeId, String>,
    /// In the order that breaks ties.
    pub tokens: IdVec<TokenId, Token>,
    pub patterns: IdVec<PatternId, Pattern>,
}

/// What a lexer rule matches. Those that regexes refer to are printed as `definitions`.
#[derive(Clone)]
pub struct Pattern {
    pub name: Name,
    /// Only a fragment has any: the others' are with their tokens.
    pub comments: Comments,
    pub regex: Regex,
    /// For a recursive rule, the number of levels that the regex has room for.
    pub depth: Option<usize>,
}

#[derive(Clone)]
pub struct Regex {
    pub expr: Expr<Piece>,
    pub ignore_case: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Piece {
    Text(String),
    Set(CharSet),
    Pattern(PatternId),
    End,
}

#[derive(Clone)]
pub struct Token {
    /// Tokens of different modes may share a name, and are then one kind of token.
    pub name: Name,
    /// The name by which ANTLR's parser rules know it: its own, or that of its `type(..)`.
    pub token_type: String,
    /// The literal that stands for it in ANTLR's parser rules.
    pub alias: Option<String>,
    /// Whether it is a literal of the parser rules that no lexer rule names.
    pub is_implicit: bool,
    pub comments: Comments,
    pub mode: ModeId,
    /// `None` if the token is left out.
    pub matcher: Option<Matcher>,
    pub delivery: Delivery,
    pub change: Option<ModeChange>,
    /// The `more` tokens that may come before it, and that ANTLR counts as part of it.
    pub prefixes: Vec<TokenId>,
}

#[derive(Clone)]
pub enum Matcher {
    Literal(String),
    Regex(Regex),
    Nested { open: String, close: String },
    External,
}

/// What the parser sees of a token.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Delivery {
    Seen,
    Skipped,
    /// The start of the next token.
    More,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum ModeChange {
    Push(ModeId),
    Switch(ModeId),
    Pop,
}

pub struct Syntax {
    pub rules: IdVec<RuleId, Rule>,
    pub start: RuleId,
    pub entries: Vec<RuleId>,
}

pub struct Rule {
    pub name: Name,
    pub comments: Comments,
    pub origin: Origin,
    /// In ANTLR's order, so the tightest operator is first. None, if the rule is left out.
    pub alternatives: Vec<Alternative>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Origin {
    ParserRule,
    /// An `Inline` rule that lists a set of tokens.
    TokenSet,
    LazyLoop,
}

pub struct Alternative {
    /// For an operator, without its outer operands.
    pub body: Expr<Symbol>,
    pub fixity: Option<Fixity>,
    pub variant: Option<String>,
    pub comments: Comments,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Symbol {
    Rule(RuleId),
    Token(TokenId),
    End,
}

impl Lexicon {
    /// The tokens that are not left out.
    pub fn kept(&self) -> impl Iterator<Item = (TokenId, &Token)> {
        self.tokens
            .entries()
            .filter(|(_, token)| token.matcher.is_some())
    }

    /// Equal for two literals that are one token.
    pub fn literal_key(&self, text: &str) -> String {
        match self.ignore_case {
            true => text.to_lowercase(),
            false => text.to_owned(),
        }
    }

    /// Which patterns the regexes of the tokens refer to, directly or through others.
    pub fn used_patterns(&self) -> IdVec<PatternId, bool> {
        let roots = self.tokens.iter().flat_map(|token| match &token.matcher {
            Some(Matcher::Regex(regex)) => regex.references(),
            _ => Vec::new(),
        });
        let graph = self.patterns.map(|pattern| pattern.regex.references());
        llgen_analysis::graph::reachable(&graph, &Vec::from_iter(roots))
    }
}

impl Regex {
    pub fn references(&self) -> Vec<PatternId> {
        let pattern = |piece: &Piece| match *piece {
            Piece::Pattern(id) => Some(id),
            _ => None,
        };
        self.expr.leaves().into_iter().filter_map(pattern).collect()
    }
}

impl Rule {
    pub fn new(text: String, span: Span, origin: Origin, bodies: Vec<Expr<Symbol>>) -> Self {
        Self {
            name: Name { text, span },
            comments: Comments::default(),
            origin,
            alternatives: bodies.into_iter().map(Alternative::plain).collect(),
        }
    }

    /// The rules that it mentions.
    pub fn references(&self) -> Vec<RuleId> {
        let symbols = self.alternatives.iter().flat_map(|a| a.body.leaves());
        let rule = |symbol: &Symbol| match *symbol {
            Symbol::Rule(id) => Some(id),
            _ => None,
        };
        symbols.filter_map(rule).collect()
    }
}

impl Alternative {
    pub fn plain(body: Expr<Symbol>) -> Self {
        Self {
            body,
            fixity: None,
            variant: None,
            comments: Comments::default(),
        }
    }
}
