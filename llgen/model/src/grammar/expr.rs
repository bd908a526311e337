//! The body of a production.

use super::ids::RuleId;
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
    /// A group's span includes its parentheses.
    pub span: Span,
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

impl Expr {
    /// The expressions directly inside this one, in the order they are written.
    pub fn children(&self) -> Vec<&Expr> {
        match &self.kind {
            ExprKind::Symbol(_) => Vec::new(),
            ExprKind::Sequence(items) | ExprKind::Choice(items) => items.iter().collect(),
            ExprKind::Repeat(repeat) => std::iter::once(&repeat.item)
                .chain(repeat.separator.as_ref().map(|separator| &separator.expr))
                .collect(),
            ExprKind::Labelled(_, inner) => vec![inner],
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
