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

impl Outline {
    pub fn of(root: Node<'_, Interpreted>) -> Self {
        let parts = root.walk().map(|visit| match visit {
            Visit::Enter(node) => Part::Open {
                rule: node.rule(),
                production: node.production(),
                span: node.span(),
            },
            Visit::Leave(_) => Part::Close,
            Visit::Token(token) => Part::Token(token.into()),
            Visit::Error(token) => Part::Skipped(token.into()),
            Visit::Missing(missing) => {
                let token = missing.token().map(Symbol::Token);
                Part::Missing(token.or(missing.rule().map(Symbol::Rule)), missing.offset())
            }
        });
        Self(parts.collect())
    }

    pub fn tokens(&self) -> impl Iterator<Item = TokenId> {
        self.0.iter().filter_map(|part| match part {
            Part::Token(token) => Some(token.kind),
            _ => None,
        })
    }

    /// The leftmost derivation, as the numbers of its productions.
    pub fn derivation(&self) -> Vec<usize> {
        let numbers = self.0.iter().filter_map(|part| match part {
            Part::Open { production, .. } => Some(production.number()),
            _ => None,
        });
        numbers.collect()
    }
}
