//! The llgen grammar that is being made. Everything in it has the span of its origin in a `.g4` file.

use std::collections::BTreeSet;

use llgen_analysis::names::describe_literal;
use llgen_model::diagnostic::Diagnostic;
use llgen_model::grammar::Fixity;
use llgen_model::id::{IdVec, id};
use llgen_model::span::{Name, Span};

use crate::charset::{CharSet, is_cased};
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

id! {
    /// A `~` in the parser rules.
    ComplementId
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
    /// The main mode, and those of ANTLR's that only embedded code could enter.
    pub roots: Vec<ModeId>,
    /// In the order that breaks ties.
    pub tokens: IdVec<TokenId, Token>,
    pub patterns: IdVec<PatternId, Pattern>,
    pub loose_pieces: Vec<LoosePiece>,
}

/// A token with `more` that is not joined to the `ending` that completes it.
#[derive(Clone)]
pub struct LoosePiece {
    pub warning: Diagnostic,
    pub piece: TokenId,
    pub ending: Option<TokenId>,
}

/// What a lexer rule matches. Those that regexes refer to are printed as `definitions`.
#[derive(Clone)]
pub struct Pattern {
    pub name: Name,
    /// Only a fragment has any: the others' are with their tokens.
    pub comments: Comments,
    pub regex: Regex,
    /// Whether it has a lazy loop, or refers to a rule that has.
    pub is_lazy: bool,
    /// Set for a recursive rule.
    pub cut: Option<Cut>,
}

/// How far a recursive rule is written out.
#[derive(Clone)]
pub struct Cut {
    /// The number of levels that the regex has room for.
    pub depth: usize,
    /// Whether it no longer has the choice of reading a string or a comment as other text.
    pub is_strict: bool,
    /// A text that needs more.
    pub example: Option<String>,
}

pub type Regex = Expr<Piece>;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Piece {
    Text(String),
    /// Text with a letter, in which each letter matches its lower and its upper case.
    AnyCase(String),
    Set(CharSet),
    Pattern(PatternId),
    End,
    /// `(?!..)`
    Unless(Box<Regex>),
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
    /// Its lexer rule, which is to be read as ANTLR reads it.
    pub written: Regex,
    pub delivery: Delivery,
    /// Whether it is sent to another channel than the parser's.
    pub is_hidden: bool,
    /// What its commands do to ANTLR's modes.
    pub moves: Moves,
    /// Whether it is the token that ANTLR matches, with no text, to change the mode.
    pub is_empty_move: bool,
    pub change: Option<ModeChange>,
    /// The `more` tokens that may come before it, and that ANTLR counts as part of it.
    pub prefixes: Vec<TokenId>,
}

#[derive(Clone)]
pub enum Matcher {
    Literal(String),
    Regex(Regex),
    Nested(Delimiters),
    External,
    /// The empty match of a token, wherever the rules need it.
    Implied,
}

/// Those of a token that nests.
#[derive(Clone)]
pub struct Delimiters {
    pub open: String,
    pub close: String,
    /// Whether ANTLR can take an inner opener as mere text.
    pub is_lenient: bool,
}

/// What is done to ANTLR's stack of modes, whose top is the current mode.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Moves {
    /// How many modes are taken off, before the `pushes` are put on.
    pub pops: usize,
    pub pushes: Vec<ModeId>,
}

impl Moves {
    pub fn then(mut self, next: &Self) -> Self {
        self.pops += next.pops.saturating_sub(self.pushes.len());
        self.pushes
            .truncate(self.pushes.len().saturating_sub(next.pops));
        self.pushes.extend(&next.pushes);
        self
    }

    /// The same without putting `mode`, which is current before them, in its own place.
    pub fn in_mode(mut self, mode: ModeId) -> Self {
        if self.pops == 1 && self.pushes.first() == Some(&mode) {
            self.pops = 0;
            self.pushes.remove(0);
        }
        self
    }

    /// The mode after them, unless that is one from below the mode `before`.
    pub fn current(&self, before: ModeId) -> Option<ModeId> {
        self.pushes
            .last()
            .copied()
            .or((self.pops == 0).then_some(before))
    }
}

/// What the parser sees of a token.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Delivery {
    Seen,
    Skipped,
    /// The start of the next token.
    More,
    /// Such a start without the rest, which no rule takes.
    Unfinished,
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
    pub complements: IdVec<ComplementId, Complement>,
    pub doubts: Vec<Doubt>,
}

pub struct Complement {
    pub excluded: Vec<TokenId>,
    pub members: Vec<TokenId>,
}

/// A warning that waits for the finished lexer to spell its input.
pub struct Doubt {
    pub warning: Diagnostic,
    pub input: Option<Vec<TokenId>>,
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

#[derive(Clone)]
pub struct Alternative {
    pub span: Span,
    /// For an operator, without its outer operands.
    pub body: Expr<Symbol>,
    pub fixity: Option<Fixity>,
    pub variant: Option<String>,
    pub comments: Comments,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Symbol {
    Rule(RuleId),
    Token(TokenId),
    End,
    /// `~x`
    AllBut(ComplementId),
    /// `&!x`
    Unless(TokenId),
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

    /// Declares these `literals` of the parser rules in `tokens`.
    pub fn name_literals(&mut self, literals: Vec<TokenId>) {
        let mut taken =
            BTreeSet::from_iter(self.tokens.iter().map(|token| token.name.text.clone()));
        for id in literals {
            let token = &mut self.tokens[id];
            let mut name = describe_literal(token.alias.as_deref().unwrap_or_default());
            while !taken.insert(name.clone()) {
                name += "-literal";
            }
            (token.name.text, token.is_implicit) = (name, false);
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

impl Token {
    /// A token of the same type and with the same commands, which matches `regex`.
    pub fn twin(&self, suffix: &str, regex: Regex) -> Self {
        let mut twin = self.clone();
        // No name in ANTLR has a hyphen.
        twin.name.text += &format!("-{suffix}");
        (twin.alias, twin.is_implicit, twin.is_empty_move) = (None, false, false);
        (twin.comments, twin.matcher) = (Comments::default(), Some(Matcher::Regex(regex)));
        twin
    }

    /// What it matches, if a regex can say so.
    pub fn regex(&self, lexicon: &Lexicon) -> Option<Regex> {
        match self.matcher.as_ref()? {
            Matcher::Literal(text) => Some(Regex::text(text, lexicon.ignore_case)),
            Matcher::Regex(regex) => Some(regex.clone()),
            Matcher::Nested(_) | Matcher::External | Matcher::Implied => None,
        }
    }

    /// A regex without a lookahead that matches wherever this token begins.
    pub fn opening(&self, lexicon: &Lexicon) -> Option<Regex> {
        if let Some(Matcher::Nested(nested)) = &self.matcher {
            return Some(Regex::text(&nested.open, false));
        }
        Some(self.regex(lexicon)?.substitute(&mut |piece| match piece {
            Piece::Unless(_) => Expr::EMPTY,
            _ => Expr::Leaf(piece.clone()),
        }))
    }
}

impl Regex {
    pub fn text(text: &str, ignore_case: bool) -> Self {
        Self::Leaf(match ignore_case && text.contains(is_cased) {
            true => Piece::AnyCase(text.to_owned()),
            false => Piece::Text(text.to_owned()),
        })
    }

    /// The test that `next` does not follow.
    pub fn unless(next: Self) -> Self {
        match next.is_never() {
            true => Self::EMPTY,
            false => Self::Leaf(Piece::Unless(Box::new(next))),
        }
    }

    pub fn references(&self) -> Vec<PatternId> {
        let patterns = |piece: &Piece| match piece {
            Piece::Pattern(id) => vec![*id],
            Piece::Unless(next) => next.references(),
            _ => Vec::new(),
        };
        self.leaves().into_iter().flat_map(patterns).collect()
    }

    pub fn is_lazy(&self, patterns: &IdVec<PatternId, Pattern>) -> bool {
        match self {
            Self::Leaf(piece) => matches!(*piece, Piece::Pattern(id) if patterns[id].is_lazy),
            Self::Sequence(items) | Self::Choice(items) => {
                items.iter().any(|it| it.is_lazy(patterns))
            }
            Self::Repeat(item, mark) => mark.is_lazy || item.is_lazy(patterns),
            Self::Labelled(_, inner) => inner.is_lazy(patterns),
        }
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
            span: Span::default(),
            body,
            fixity: None,
            variant: None,
            comments: Comments::default(),
        }
    }

    /// For neighbouring operators. Each binary one has a level to itself. The order of prefix
    /// operators makes no difference, and nor does that of postfix ones.
    pub fn shares_level_with(&self, other: &Self) -> bool {
        self.fixity == other.fixity && matches!(self.fixity, Some(Fixity::Prefix | Fixity::Postfix))
    }
}
