//! What the typed view of each production holds, before anything has a Rust name.

mod uses;

use self::uses::{Uses, uses};
use llgen_model::grammar::{
    ExprKind, Fixity, Grammar, Production, ProductionId, Role, RuleId, Symbol, TokenId,
};
use llgen_model::id::IdVec;
use llgen_model::span::Span;

/// How deep enums may hold one another. Much deeper types overflow rustc's `recursion_limit`.
const ENUM_DEPTH: usize = 24;

/// The view of one production.
pub enum View {
    /// A variant that holds the view of its one symbol.
    Direct(Symbol),
    /// A struct with these accessors, in the order of the input.
    Struct(Vec<Field>),
}

/// One accessor.
pub struct Field {
    pub selection: Selection,
    pub content: Content,
    pub arity: Arity,
    /// Where it first occurs.
    pub span: Span,
}

/// Which children an accessor gives.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Selection {
    Label(String),
    /// The unlabelled uses of a symbol.
    Symbol(Symbol),
    /// The operand before an operator, and its name.
    Before(&'static str),
    /// The operand after an operator, and its label.
    After(&'static str),
}

/// The type of those children.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Content {
    Token,
    Rule(RuleId),
    Mixed,
}

/// How many of them a node has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Arity {
    One,
    Optional,
    Many,
}

impl From<Symbol> for Content {
    fn from(symbol: Symbol) -> Self {
        match symbol {
            Symbol::Token(_) => Self::Token,
            Symbol::Rule(rule) => Self::Rule(rule),
        }
    }
}

pub fn views(grammar: &Grammar) -> IdVec<ProductionId, View> {
    let depths = enum_depths(grammar);
    let view = |(_, rule, production)| match lone_symbol(grammar, rule, production) {
        Some(Symbol::Rule(held)) if depths[held] >= ENUM_DEPTH => {
            View::Struct(fields(grammar, rule, production))
        }
        Some(symbol) => View::Direct(symbol),
        None => View::Struct(fields(grammar, rule, production)),
    };
    grammar.productions().map(view).collect()
}

/// The symbol of a variant that is nothing more.
fn lone_symbol(grammar: &Grammar, rule: RuleId, production: &Production) -> Option<Symbol> {
    let is_variant = grammar.rules[rule].productions.len() > 1;
    match (production.role, &production.body.without_steps().kind) {
        (_, ExprKind::Symbol(Symbol::Token(TokenId::END))) => None,
        (Role::Plain | Role::Operand, &ExprKind::Symbol(symbol)) if is_variant => Some(symbol),
        _ => None,
    }
}

/// How many views lie inside each rule's view, when a struct ends each chain at [`ENUM_DEPTH`].
fn enum_depths(grammar: &Grammar) -> IdVec<RuleId, usize> {
    let held = |rule: RuleId| {
        let productions = grammar.rules[rule].productions.iter();
        productions.filter_map(
            move |production| match lone_symbol(grammar, rule, production) {
                Some(Symbol::Rule(held)) => Some(held),
                _ => None,
            },
        )
    };
    let mut depths = grammar.rules.map(|_| 0);
    let mut seen = grammar.rules.map(|_| false);
    let mut pending: Vec<_> = grammar.rules.ids().map(|rule| (rule, false)).collect();
    while let Some((rule, is_ready)) = pending.pop() {
        if is_ready {
            let inner = held(rule).map(|held| depths[held] + 1);
            depths[rule] = inner.filter(|&d| d <= ENUM_DEPTH).max().unwrap_or(0);
        } else if !std::mem::replace(&mut seen[rule], true) {
            pending.push((rule, true));
            pending.extend(held(rule).map(|held| (held, false)));
        }
    }
    depths
}

fn fields(grammar: &Grammar, rule: RuleId, production: &Production) -> Vec<Field> {
    use crate::bnf::{OPERAND, RHS};
    let (before, after) = match production.role {
        Role::Plain | Role::Operand => (None, None),
        Role::Operator(_, Fixity::Prefix) => (None, Some(OPERAND)),
        Role::Operator(_, Fixity::Postfix) => (Some(OPERAND), None),
        Role::Operator(..) => (Some("lhs"), Some(RHS)),
    };
    let operand = |selection| Field {
        selection,
        content: Content::Rule(rule),
        arity: Arity::One,
        span: production.body.span,
    };

    let body = grammar.labels_on_symbols(&production.body);
    let mut uses: Vec<_> = uses(&body).into_iter().collect();
    uses.sort_by_key(|(_, uses)| uses.first);
    let tells_something = |(selection, uses): &(Selection, Uses)| match *selection {
        Selection::Symbol(Symbol::Token(token)) if grammar.tokens[token].literal.is_some() => {
            !uses.only_separates && Some(uses.least) != uses.most
        }
        _ => true,
    };
    let inner = uses.into_iter().filter(tells_something);
    let inner = inner.map(|(selection, uses)| Field {
        selection,
        content: uses.content,
        arity: match (uses.least, uses.most) {
            (1, Some(1)) => Arity::One,
            (0, Some(1)) => Arity::Optional,
            _ => Arity::Many,
        },
        span: uses.span,
    });
    let before = before.map(Selection::Before).map(operand);
    let after = after.map(Selection::After).map(operand);
    before.into_iter().chain(inner).chain(after).collect()
}
