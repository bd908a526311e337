//! What the typed view of each production holds, before anything has a Rust name.

use std::collections::BTreeMap;

use llgen_model::grammar::{
    Count, Expr, ExprId, ExprKind, Fixity, Grammar, Production, ProductionId, Role, RuleId, Symbol,
    TokenId,
};
use llgen_model::id::IdVec;
use llgen_model::span::Span;

/// How deep enums may hold one another. Much deeper types overflow rustc's `recursion_limit`.
const ENUM_DEPTH: usize = 24;

/// The view of one production.
pub enum Shape {
    /// A variant that holds the view of its one symbol.
    Direct(Symbol),
    /// A struct with these accessors, in the order of the input.
    Struct(Vec<Field>),
}

/// One accessor.
pub struct Field {
    pub source: Source,
    pub content: Content,
    pub arity: Arity,
    /// Where it first occurs.
    pub span: Span,
}

/// Which children an accessor gives.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Source {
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

pub fn shapes(grammar: &Grammar) -> IdVec<ProductionId, Shape> {
    let depths = enum_depths(grammar);
    let shape = |(_, rule, production)| match lone_symbol(grammar, rule, production) {
        Some(Symbol::Rule(held)) if depths[held] >= ENUM_DEPTH => {
            Shape::Struct(fields(grammar, rule, production))
        }
        Some(symbol) => Shape::Direct(symbol),
        None => Shape::Struct(fields(grammar, rule, production)),
    };
    grammar.productions().map(shape).collect()
}

/// The symbol of a variant that is nothing more.
fn lone_symbol(grammar: &Grammar, rule: RuleId, production: &Production) -> Option<Symbol> {
    let is_variant = grammar.rules[rule].productions.len() > 1;
    match (production.role, &production.body.kind) {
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
    let operand = |source| Field {
        source,
        content: Content::Rule(rule),
        arity: Arity::One,
        span: production.body.span,
    };

    let body = grammar.labels_on_symbols(&production.body);
    let mut uses: Vec<_> = uses(&body).into_iter().collect();
    uses.sort_by_key(|(_, uses)| uses.first);
    let tells_something = |(source, uses): &(Source, Uses)| match *source {
        Source::Symbol(Symbol::Token(token)) if grammar.tokens[token].literal.is_some() => {
            !uses.only_separates && Some(uses.least) != uses.most
        }
        _ => true,
    };
    let inner = uses.into_iter().filter(tells_something);
    let inner = inner.map(|(source, uses)| Field {
        source,
        content: uses.content,
        arity: match (uses.least, uses.most) {
            (1, Some(1)) => Arity::One,
            (0, Some(1)) => Arity::Optional,
            _ => Arity::Many,
        },
        span: uses.span,
    });
    let before = before.map(Source::Before).map(operand);
    let after = after.map(Source::After).map(operand);
    before.into_iter().chain(inner).chain(after).collect()
}

/// The occurrences of one label or unlabelled symbol in a match of some expression.
#[derive(Clone, Copy)]
struct Uses {
    least: usize,
    /// `None` without a bound.
    most: Option<usize>,
    content: Content,
    only_separates: bool,
    /// The first occurrence. The ids of symbols grow through a body, even where spans do not.
    first: ExprId,
    span: Span,
}

type UsesBySource = BTreeMap<Source, Uses>;

/// `expr` has its labels on its symbols.
fn uses(expr: &Expr) -> UsesBySource {
    let once = |source, symbol: Symbol, span| {
        let uses = Uses {
            least: 1,
            most: Some(1),
            content: symbol.into(),
            only_separates: false,
            first: expr.id,
            span,
        };
        BTreeMap::from([(source, uses)])
    };
    let mut all = UsesBySource::new();
    match &expr.kind {
        ExprKind::Symbol(Symbol::Token(TokenId::END)) => {}
        ExprKind::Variant(_, body) => return uses(body),
        &ExprKind::Symbol(symbol) => return once(Source::Symbol(symbol), symbol, expr.span),
        ExprKind::Labelled(label, inner) => {
            let (symbol, _) = inner.symbols()[0];
            return once(Source::Label(label.text.clone()), symbol, label.span);
        }
        ExprKind::Sequence(items) => {
            for item in items {
                merge(&mut all, uses(item), add, add);
            }
        }
        ExprKind::Choice(items) => {
            let mut branches = BTreeMap::new();
            for branch in items.iter().map(uses) {
                for source in branch.keys() {
                    *branches.entry(source.clone()).or_insert(0) += 1;
                }
                merge(&mut all, branch, usize::min, usize::max);
            }
            for (source, uses) in &mut all {
                if branches[source] < items.len() {
                    uses.least = 0;
                }
            }
        }
        ExprKind::Repeat(repeat) => {
            all = uses(&repeat.item);
            if let Some(separator) = &repeat.separator {
                let mut between = uses(&separator.expr);
                for uses in between.values_mut() {
                    (uses.least, uses.only_separates) = (0, true);
                }
                merge(&mut all, between, add, add);
            }
            for uses in all.values_mut() {
                match repeat.count {
                    Count::Optional => uses.least = 0,
                    Count::ZeroOrMore => (uses.least, uses.most) = (0, None),
                    Count::OneOrMore => uses.most = None,
                }
            }
        }
    }
    all
}

type Combine = fn(usize, usize) -> usize;

fn add(a: usize, b: usize) -> usize {
    a + b
}

fn merge(all: &mut UsesBySource, more: UsesBySource, least: Combine, most: Combine) {
    for (source, new) in more {
        let combine = |old: &mut Uses| {
            old.least = least(old.least, new.least);
            old.most = old.most.zip(new.most).map(|(a, b)| most(a, b));
            old.only_separates &= new.only_separates;
            if old.content != new.content {
                old.content = Content::Mixed;
            }
        };
        all.entry(source).and_modify(combine).or_insert(new);
    }
}
