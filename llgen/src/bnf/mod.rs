//! The lowered grammar: plain BNF, in which every choice is between the alternatives of one
//! nonterminal. Analysis, tables and the descent emitter all read this.
//!
//! Groups and loops become *helpers*. A helper is used in one production only, and recursion among
//! helpers is always in last position. For an item `a` and a separator `s`:
//!
//! | Notation | Helpers |
//! |---|---|
//! | `(a \| b)` | `Group → a \| b` |
//! | `a?` | `Optional → a \| ε` |
//! | `a*` | `Loop → a Loop \| ε` |
//! | `a+` | `Item → a Loop`, `Loop → Item \| ε` |
//! | `a+ % s` | `Item → a Separator`, `Separator → s Item \| ε` |
//! | `a+ %% s` | `Item → a Separator`, `Separator → s Trailing \| ε`, `Trailing → Item \| ε` |
//! | `a* % s`, `a* %% s` | `Optional → Item \| ε`, and the rest as with `+` |
//!
//! An `Operators` rule `E` becomes `E → operand Operator | prefix E` and
//! `Operator → binary E | postfix Operator | ε`. That is its language; precedence only shapes the
//! tree, and is left to the engines. After a `NonAssoc` operator come copies of these two that lack
//! the operators which may not follow.

mod lower;
mod operators;

pub use lower::lower;

use std::collections::BTreeMap;

use crate::grammar::{ProductionId, Role, RuleId, TokenId};
use crate::id::{Id, IdVec, id};
use crate::span::Span;

id! {
    /// A nonterminal. The rules come first, each with its own number.
    NonterminalId
}

id! {
    /// A label. At run time it is one more, as 0 stands for none.
    LabelId
}

impl From<RuleId> for NonterminalId {
    fn from(rule: RuleId) -> Self {
        Self::new(rule.index())
    }
}

/// The label of a binary operator's right operand.
pub const RHS: &str = "rhs";
/// The label of a prefix operator's operand.
pub const OPERAND: &str = "operand";

#[derive(Clone, Debug)]
pub struct Bnf {
    pub nonterminals: IdVec<NonterminalId, Nonterminal>,
    pub productions: IdVec<ProductionId, (RuleId, Role)>,
    pub labels: IdVec<LabelId, String>,
    /// Where a parse can begin, `start` first.
    pub roots: Vec<NonterminalId>,
    /// Each soft keyword, and the token that it may stand for.
    pub soft_keywords: BTreeMap<TokenId, TokenId>,
}

#[derive(Clone, Debug)]
pub struct Nonterminal {
    /// The rule that it is, or is a part of.
    pub rule: RuleId,
    pub origin: Origin,
    /// The rule's name, or the group or the whole repeat.
    pub span: Span,
    /// Whether the last alternative, `ε`, gives way to the first wherever both are predicted.
    pub greedy: bool,
    /// What it is a narrower copy of. A copy has no conflicts of its own.
    pub copy_of: Option<NonterminalId>,
    pub alternatives: Vec<Alternative>,
}

/// What a nonterminal decides, named as in the table above.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    Rule,
    Group,
    Optional,
    Loop,
    /// It decides nothing.
    Item,
    Separator,
    Trailing,
    Operator,
}

#[derive(Clone, Debug)]
pub struct Alternative {
    /// The node that it begins. Only the alternatives of a rule, and operators, have one.
    pub production: Option<ProductionId>,
    pub items: Vec<Item>,
    /// Its text, or for an `ε` that is not written, its nonterminal's span.
    pub span: Span,
}

#[derive(Clone, Copy, Debug)]
pub struct Item {
    pub term: Term,
    pub label: Option<LabelId>,
    /// Whether it is a rule that counts towards the depth limit: more can follow it in its
    /// production.
    pub nests: bool,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Term {
    Token(TokenId),
    Nonterminal(NonterminalId),
}

impl Item {
    fn helper(nonterminal: NonterminalId, span: Span) -> Self {
        Self {
            term: Term::Nonterminal(nonterminal),
            label: None,
            nests: false,
            span,
        }
    }

    pub fn nonterminal(&self) -> Option<NonterminalId> {
        match self.term {
            Term::Nonterminal(id) => Some(id),
            Term::Token(_) => None,
        }
    }
}

impl Alternative {
    fn new(items: Vec<Item>, span: Span) -> Self {
        let production = None;
        Self {
            production,
            items,
            span,
        }
    }
}

impl Bnf {
    /// Every alternative, with its nonterminal.
    pub fn alternatives(&self) -> impl Iterator<Item = (NonterminalId, &Alternative)> {
        self.nonterminals.entries().flat_map(|(id, nonterminal)| {
            nonterminal
                .alternatives
                .iter()
                .map(move |alternative| (id, alternative))
        })
    }
}
