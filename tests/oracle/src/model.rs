//! A grammar as data.

use std::collections::BTreeSet;

use crate::guards::{FlagValue, Guard};
use crate::tokens::{Declaration, Layout, NAME, Role, SOFT, Token};

/// Every label that a random grammar may have.
pub const LABELS: [&str; 2] = ["p", "q"];

#[derive(Clone, Debug)]
pub enum Expr {
    Token(Token),
    Rule(usize),
    Sequence(Vec<Expr>),
    Choice(Vec<Expr>),
    /// A group whose alternatives each have a `#Name`, or hold a further such group.
    Variants(Vec<Expr>),
    /// An alternative of [`Expr::Variants`], with the number in its `#Name`.
    Variant(Box<Expr>, usize),
    Repeat(Box<Repeat>),
    Labelled(&'static str, Box<Expr>),
    /// `~x`, in a grammar with one mode and no layout.
    Except(Vec<Token>),
    Guard(Guard),
    Wrapped(Wrapper, Box<Expr>),
}

/// What is written around a group.
#[derive(Clone, Copy, Debug)]
pub enum Wrapper {
    Flag(FlagValue),
    Declare(Token),
    Hide(Token),
    Scope,
}

/// An `Implied` token.
#[derive(Clone, Debug)]
pub struct Implied {
    pub token: Token,
    pub guards: Vec<Guard>,
}

#[derive(Clone, Debug)]
pub struct Repeat {
    pub item: Expr,
    pub mark: Mark,
    pub greedy: bool,
    pub separator: Option<Separator>,
}

#[derive(Clone, Copy, Debug)]
pub struct Separator {
    pub token: Token,
    pub may_trail: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mark {
    Optional,
    Star,
    Plus,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fixity {
    Left,
    Right,
    NonAssoc,
    Prefix,
    Postfix,
}

#[derive(Clone, Debug)]
pub struct Rule {
    /// The operands, if there are levels.
    pub alternatives: Vec<Expr>,
    pub levels: Vec<Level>,
}

#[derive(Clone, Debug)]
pub struct Level {
    pub fixity: Fixity,
    pub operators: Vec<Expr>,
}

/// A grammar. It displays as a grammar file, in which the rules are `r0`, `r1` and so on.
#[derive(Clone, Debug)]
pub struct Grammar {
    pub(crate) rules: Vec<Rule>,
    pub(crate) start: usize,
    pub(crate) declarations: Vec<Declaration>,
    pub(crate) layout: Option<Layout>,
    pub(crate) implied: Vec<Implied>,
    /// The `Declared` tokens.
    pub(crate) declared: Vec<Token>,
    pub(crate) has_flags: bool,
    pub(crate) lookahead: usize,
    pub(crate) has_soft_keyword: bool,
    /// The rules in the list `fallback`.
    pub(crate) fallback: Vec<usize>,
    /// Whether it says `engine: Backtrack`.
    pub(crate) backtracks: bool,
}

pub fn literal(text: &'static str) -> Expr {
    Expr::Token(Token::Literal(text))
}

pub fn named(name: &'static str) -> Expr {
    Expr::Token(Token::Named(name))
}

impl Expr {
    pub fn repeated(self, mark: Mark) -> Self {
        Self::Repeat(Box::new(Repeat {
            item: self,
            mark,
            greedy: false,
            separator: None,
        }))
    }

    /// How many productions it stands for.
    pub fn variant_count(&self) -> usize {
        match self {
            Self::Variants(parts) => parts.iter().map(Self::variant_count).sum(),
            Self::Sequence(parts) => parts.iter().map(Self::variant_count).product(),
            _ => 1,
        }
    }

    pub fn has_only_literals(&self) -> bool {
        let mut is_literal = true;
        self.for_each_symbol(&mut |it| is_literal &= matches!(it, Self::Token(Token::Literal(_))));
        is_literal
    }

    fn for_each_symbol(&self, visit: &mut dyn FnMut(&Self)) {
        match self {
            Self::Token(_) | Self::Rule(_) | Self::Except(_) => visit(self),
            Self::Guard(_) => {}
            Self::Sequence(parts) | Self::Choice(parts) | Self::Variants(parts) => {
                parts.iter().for_each(|part| part.for_each_symbol(visit));
            }
            Self::Variant(body, _) | Self::Labelled(_, body) | Self::Wrapped(_, body) => {
                body.for_each_symbol(visit)
            }
            Self::Repeat(repeat) => {
                repeat.item.for_each_symbol(visit);
                if let Some(separator) = repeat.separator {
                    visit(&Self::Token(separator.token));
                }
            }
        }
    }
}

impl Rule {
    pub fn new(alternatives: Vec<Expr>) -> Self {
        Self {
            alternatives,
            levels: Vec::new(),
        }
    }
}

impl Grammar {
    /// An LL(1) grammar of `rules` that knows names and skips spaces.
    pub(crate) fn new(rules: Vec<Rule>) -> Self {
        Self {
            rules,
            start: 0,
            declarations: vec![Declaration::SPACE, Declaration::NAME],
            layout: None,
            implied: Vec::new(),
            declared: Vec::new(),
            has_flags: false,
            lookahead: 1,
            has_soft_keyword: false,
            fallback: Vec::new(),
            backtracks: false,
        }
    }

    /// The same grammar with `engine: Backtrack`. It may read a soft keyword differently.
    #[must_use]
    pub fn backtracking(&self) -> Self {
        Self {
            backtracks: true,
            fallback: Vec::new(),
            ..self.clone()
        }
    }

    /// Whether it has a `fallback` list.
    pub fn has_fallback(&self) -> bool {
        !self.fallback.is_empty()
    }

    /// Whether it has a soft keyword that is also tried as a name where the keyword can be taken.
    pub fn tries_both_readings(&self) -> bool {
        self.has_soft_keyword && (self.lookahead > 1 || self.backtracks || self.has_fallback())
    }

    /// The tokens that the rules use.
    pub(crate) fn tokens(&self) -> BTreeSet<Token> {
        let mut tokens = BTreeSet::new();
        for rule in &self.rules {
            let operators = rule.levels.iter().flat_map(|level| &level.operators);
            for body in rule.alternatives.iter().chain(operators) {
                body.for_each_symbol(&mut |symbol| {
                    if let Expr::Token(token) = symbol {
                        tokens.insert(*token);
                    }
                });
            }
        }
        tokens
    }

    /// What `~` takes. A soft keyword is taken as a name, if names are.
    pub(crate) fn tokens_except(&self, excluded: &[Token]) -> Vec<Token> {
        let mut tokens = self.tokens();
        tokens.extend(&self.declared);
        let is_implied = |token| self.implied.iter().any(|it| it.token == token);
        tokens.retain(|&it| it != Token::End && !is_implied(it) && !excluded.contains(&it));
        if self.has_soft_keyword && tokens.contains(&NAME) {
            tokens.remove(&SOFT);
        }
        Vec::from_iter(tokens)
    }

    /// Drops the declarations and the soft keyword that the rules have no use for.
    pub(crate) fn drop_unused(&mut self) {
        let used = self.tokens();
        self.has_soft_keyword &= used.contains(&SOFT) && used.contains(&NAME);
        self.declarations
            .retain(|it| it.role == Role::Skip || used.contains(&it.token));
    }
}
