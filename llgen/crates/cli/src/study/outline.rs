//! A syntax tree as a flat list, so that every engine's tree is printed alike and without recursion.

use std::ops::Range;

use llgen_runtime::{Node, Visit};

use super::input::Lexeme;
use llgen_model::grammar::{ProductionId, RuleId, Symbol, TokenId};
use llgen_tables::interpret::Interpreted;

/// The parts of a tree in the order of the input. Each `Open` has its `Close`.
pub struct Outline(pub Vec<Part>);

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Part {
    Open {
        rule: RuleId,
        production: ProductionId,
        span: Range<usize>,
    },
    Close,
    Token(Lexeme),
    /// A token that recovery passed over.
    Skipped(Lexeme),
    /// What recovery assumed at an offset. A group or a list has no symbol.
    Missing(Option<Symbol>, usize),
}

impl From<Visit<'_, Interpreted>> for Part {
    fn from(visit: Visit<'_, Interpreted>) -> Self {
        match visit {
            Visit::Enter(node) => Self::Open {
                rule: node.rule(),
                production: node.production(),
                span: node.span(),
            },
            Visit::Leave(_) => Self::Close,
            Visit::Token(token) => Self::Token(token.into()),
            Visit::Error(token) => Self::Skipped(token.into()),
            Visit::Missing(missing) => {
                let token = missing.token().map(Symbol::Token);
                Self::Missing(token.or(missing.rule().map(Symbol::Rule)), missing.offset())
            }
        }
    }
}

impl Outline {
    pub fn of(root: Node<'_, Interpreted>) -> Self {
        Self(root.walk().map(Part::from).collect())
    }

    pub fn lexemes(&self) -> impl Iterator<Item = &Lexeme> {
        self.0.iter().filter_map(|part| match part {
            Part::Token(token) => Some(token),
            _ => None,
        })
    }

    pub fn tokens(&self) -> impl Iterator<Item = TokenId> {
        self.lexemes().map(|token| token.kind)
    }

    /// The rule, the production and the span of each node.
    pub fn nodes(&self) -> impl Iterator<Item = (RuleId, ProductionId, &Range<usize>)> {
        self.0.iter().filter_map(|part| match part {
            Part::Open {
                rule,
                production,
                span,
            } => Some((*rule, *production, span)),
            _ => None,
        })
    }

    /// The leftmost derivation, as the numbers of its productions.
    pub fn derivation(&self) -> Vec<usize> {
        self.nodes().map(|(_, id, _)| id.number()).collect()
    }
}
