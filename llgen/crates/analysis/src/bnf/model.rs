//! The nonterminals, alternatives and items of the lowered grammar.

use std::collections::BTreeMap;

use super::steps::{Guard, GuardId, Step};
use crate::passage::Families;
use crate::token_set::TokenSet;
use llgen_model::grammar::{ExprId, ProductionId, Role, RuleId, TokenId};
use llgen_model::id::{Id, IdVec, id};
use llgen_model::span::Span;

id! {
    /// A nonterminal. The rules come first, each with its own number.
    NonterminalId
}

id! {
    /// A label. Its number at run time is its index plus one, as 0 there means no label.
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
    pub guards: IdVec<GuardId, Guard>,
    /// Each `Implied` token, and the guards of which one must hold where it stands.
    pub implied: BTreeMap<TokenId, Vec<GuardId>>,
    /// Each `Declared` token, and the token whose text it is made from.
    pub declared: BTreeMap<TokenId, TokenId>,
    pub families: Families,
    /// Every kind of token.
    pub tokens: TokenSet,
}

#[derive(Clone, Debug)]
pub struct Nonterminal {
    /// The rule that it is, or is a part of.
    pub rule: RuleId,
    pub origin: Origin,
    /// The rule's name, or the group or the whole repeat.
    pub span: Span,
    /// The group or the repeat. A rule has [`ExprId::NONE`].
    pub expr: ExprId,
    /// Whether the last alternative, `ε`, gives way to the first wherever both are predicted.
    pub greedy: bool,
    /// For a copy that lacks the operators which a `NonAssoc` level forbids, the original. A copy has
    /// no conflicts of its own.
    pub copy_of: Option<NonterminalId>,
    pub alternatives: Vec<Alternative>,
}

/// What a nonterminal decides, named as in the table in [`super`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    Rule,
    Group,
    Optional,
    Loop,
    /// One item of a list, and then the rest of the list. It has only one alternative.
    Item,
    Separator,
    Trailing,
    Operator,
    /// It has one empty alternative, so code that ignores steps sees a nullable helper.
    Step(Step),
}

#[derive(Clone, Debug)]
pub struct Alternative {
    /// The node that it begins. Only the alternatives of a rule, and operators, have one.
    /// If a group in it has variants, this is the first of them.
    pub production: Option<ProductionId>,
    /// For an alternative of a group that ends in `#Name`, the production that the innermost open
    /// node becomes when this alternative is chosen.
    pub variant: Option<ProductionId>,
    pub items: Vec<Item>,
    /// Its text, or for an `ε` that is not written, its nonterminal's span.
    pub span: Span,
    /// The expression at `span`.
    pub expr: ExprId,
}

#[derive(Clone, Copy, Debug)]
pub struct Item {
    pub term: Term,
    pub label: Option<LabelId>,
    /// Whether it is a rule that counts towards the depth limit: more can follow it in its
    /// production.
    pub nests: bool,
    pub span: Span,
    /// The expression at `span`.
    pub expr: ExprId,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Term {
    Token(TokenId),
    Nonterminal(NonterminalId),
}

impl Item {
    pub(super) fn helper(nonterminal: NonterminalId, span: Span, expr: ExprId) -> Self {
        Self {
            term: Term::Nonterminal(nonterminal),
            label: None,
            nests: false,
            span,
            expr,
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
    pub(super) fn empty(span: Span, expr: ExprId) -> Self {
        Self {
            production: None,
            variant: None,
            items: Vec::new(),
            span,
            expr,
        }
    }
}

impl Nonterminal {
    /// Whether it is a rule itself, and neither a part nor a copy of one.
    pub fn is_rule(&self) -> bool {
        self.origin == Origin::Rule && self.copy_of.is_none()
    }
}

impl Bnf {
    /// The step that `item` stands for, if it is one.
    pub fn step(&self, item: &Item) -> Option<Step> {
        match self.nonterminals[item.nonterminal()?].origin {
            Origin::Step(step) => Some(step),
            _ => None,
        }
    }

    /// The guard that `id` stands for, if it is one.
    pub fn guard(&self, id: NonterminalId) -> Option<&Guard> {
        match self.nonterminals[id].origin {
            Origin::Step(Step::Guard(guard)) => Some(&self.guards[guard]),
            _ => None,
        }
    }

    /// For each nonterminal, those that its alternatives mention, in order.
    pub fn mentions(&self) -> IdVec<NonterminalId, Vec<NonterminalId>> {
        self.nonterminals.map(|nonterminal| {
            let items = nonterminal.alternatives.iter().flat_map(|a| &a.items);
            items.filter_map(Item::nonterminal).collect()
        })
    }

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
