//! The body of a production.

use super::flags::FlagValues;
use super::ids::{ExprId, RuleId};
use super::token::TokenId;
use crate::span::{Name, Span};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Symbol {
    Token(TokenId),
    Rule(RuleId),
}

#[derive(Clone, Debug)]
pub struct Expr {
    pub kind: ExprKind,
    /// A group's span includes its parentheses. The body of a template has the span of its use.
    pub span: Span,
    pub id: ExprId,
}

#[derive(Clone, Debug)]
pub enum ExprKind {
    Symbol(Symbol),
    /// Never of one item. With none it is `ε`.
    Sequence(Vec<Expr>),
    /// Of two or more.
    Choice(Vec<Expr>),
    Repeat(Box<Repeat>),
    /// `label:a`. In `label:a*` the label is outside the repeat.
    Labelled(Name, Box<Expr>),
    /// `a #Name`, as an alternative of a group. It occurs only in [`super::Rule::alternatives`].
    Variant(Name, Box<Expr>),
    /// It consumes nothing, and has no children.
    Guard(Condition),
    Wrapped(Wrapper, Box<Expr>),
}

/// `a?`, `a*` or `a+`, with what may follow the mark.
#[derive(Clone, Debug)]
pub struct Repeat {
    pub item: Expr,
    pub count: Count,
    pub greedy: bool,
    /// Never with `Count::Optional`.
    pub separator: Option<Separator>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Count {
    Optional,
    ZeroOrMore,
    OneOrMore,
}

/// `% sep`, or `%% sep` when it may trail.
#[derive(Clone, Debug)]
pub struct Separator {
    pub expr: Expr,
    pub trailing: bool,
}

/// What a guard asks.
#[derive(Clone, Debug)]
pub enum Condition {
    /// `&x` or `&!x`. `tokens` is made of tokens, sequences, choices, `@first` and `~`, and
    /// matches no empty string.
    Ahead {
        is_negated: bool,
        tokens: Box<Expr>,
    },
    NewLine,
    SameLine,
    /// `[+f, -g]` at the start of an alternative.
    Flags(FlagValues),
}

/// What is written around an expression, which otherwise acts as a group.
#[derive(Clone, Debug)]
pub enum Wrapper {
    /// `x[+f, -g]`
    Flags(FlagValues),
    /// `@declare<K, x>`, where `x` is always one token.
    Declare(TokenId),
    /// `@hide<K, x>`, where `x` is always one token.
    Hide(TokenId),
    /// `@scope<x>`
    Scope,
    /// `~x`. This holds `x`, and the wrapped expression is the choice of all the other tokens.
    Except(Box<Expr>),
    /// `@first<x>`. It occurs only in [`Condition::Ahead`].
    First,
}

impl Expr {
    /// An expression that is not part of a grammar as it was read.
    pub fn new(kind: ExprKind, span: Span) -> Self {
        let id = ExprId::NONE;
        Self { kind, span, id }
    }

    /// An expression that takes the span and the id of this one.
    pub fn with_kind(&self, kind: ExprKind) -> Self {
        Self { kind, ..*self }
    }

    /// This expression, with `f` of each expression directly inside it.
    pub fn map_children(&self, f: &mut dyn FnMut(&Self) -> Self) -> Self {
        self.with_kind(match &self.kind {
            ExprKind::Symbol(_) | ExprKind::Guard(_) => self.kind.clone(),
            ExprKind::Sequence(items) => ExprKind::Sequence(items.iter().map(f).collect()),
            ExprKind::Choice(items) => ExprKind::Choice(items.iter().map(f).collect()),
            ExprKind::Repeat(repeat) => ExprKind::Repeat(Box::new(Repeat {
                item: f(&repeat.item),
                separator: repeat.separator.as_ref().map(|separator| Separator {
                    expr: f(&separator.expr),
                    trailing: separator.trailing,
                }),
                ..**repeat
            })),
            ExprKind::Labelled(name, inner) => ExprKind::Labelled(name.clone(), Box::new(f(inner))),
            ExprKind::Variant(name, inner) => ExprKind::Variant(name.clone(), Box::new(f(inner))),
            ExprKind::Wrapped(how, inner) => ExprKind::Wrapped(how.clone(), Box::new(f(inner))),
        })
    }

    /// The expressions directly inside this one, in the order they are written.
    pub fn children(&self) -> Vec<&Expr> {
        match &self.kind {
            ExprKind::Symbol(_) | ExprKind::Guard(_) => Vec::new(),
            ExprKind::Sequence(items) | ExprKind::Choice(items) => items.iter().collect(),
            ExprKind::Repeat(repeat) => std::iter::once(&repeat.item)
                .chain(repeat.separator.as_ref().map(|separator| &separator.expr))
                .collect(),
            ExprKind::Labelled(_, inner)
            | ExprKind::Variant(_, inner)
            | ExprKind::Wrapped(_, inner) => vec![inner],
        }
    }

    /// Every symbol in the expression with its place, in the order they are written.
    pub fn symbols(&self) -> Vec<(Symbol, Span)> {
        match self.kind {
            ExprKind::Symbol(symbol) => vec![(symbol, self.span)],
            _ => self
                .children()
                .into_iter()
                .flat_map(Self::symbols)
                .collect(),
        }
    }
}
