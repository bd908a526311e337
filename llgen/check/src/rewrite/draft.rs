//! Changes to a grammar that are not yet written, laid over the original.
//!
//! A rewritten rule derives what it did before, so the original's FIRST sets hold throughout.

use std::cell::Cell;
use std::collections::{BTreeMap, BTreeSet};

use super::facts::Facts;
use super::shape::{self, Items};
use llgen_analysis::token_set::TokenSet;
use llgen_model::grammar::{Count, Expr, ExprKind, Grammar, Production, Repeat, RuleId, Symbol};
use llgen_model::id::Id;
use llgen_model::span::Span;

pub struct Draft<'a> {
    pub facts: &'a Facts<'a>,
    pub grammar: &'a Grammar,
    /// The span of each body is that of the production whose place it takes, or else empty.
    pub changed: BTreeMap<RuleId, Vec<Production>>,
    /// Numbered on from the grammar's own rules.
    pub added: Vec<Added>,
    /// The rules whose bodies have been copied into others.
    pub inlined: BTreeSet<RuleId>,
    /// The precedence that had to be guessed, by example.
    pub guess: Option<String>,
    /// How many expressions have been looked at, as a measure of the work done.
    pub looks: Cell<usize>,
}

/// A new rule, split off from `parent`.
pub struct Added {
    pub name: String,
    pub parent: RuleId,
    start: Start,
}

/// How an expression can begin.
#[derive(Clone, Default)]
pub struct Start {
    pub first: TokenSet,
    pub nullable: bool,
}

impl Start {
    /// Widens it to a choice between itself and `other`.
    pub fn add(&mut self, other: &Self) {
        self.first.add_all(&other.first);
        self.nullable |= other.nullable;
    }

    pub fn overlaps(&self, other: &Self) -> bool {
        self.first.meets(&other.first) || (self.nullable && other.nullable)
    }
}

impl<'a> Draft<'a> {
    pub fn new(facts: &'a Facts<'a>) -> Self {
        Self {
            facts,
            grammar: &facts.analysed.grammar,
            changed: BTreeMap::new(),
            added: Vec::new(),
            inlined: BTreeSet::new(),
            guess: None,
            looks: Cell::new(0),
        }
    }

    /// None for a new rule that is still being worked out.
    pub fn productions(&self, rule: RuleId) -> &[Production] {
        let original = || Some(&self.grammar.rules.get(rule.index())?.productions);
        self.changed
            .get(&rule)
            .or_else(original)
            .map_or(&[], Vec::as_slice)
    }

    /// Where a production has become several, only the first keeps its `#Name`.
    pub fn set(&mut self, rule: RuleId, mut productions: Vec<Production>) {
        let mut names = BTreeSet::new();
        for production in &mut productions {
            production
                .variant
                .take_if(|name| !names.insert(name.text.clone()));
        }
        self.changed.insert(rule, productions);
    }

    /// Puts what `change` makes of the smallest expression around `span` in its place.
    pub fn replace(
        &mut self,
        rule: RuleId,
        span: Span,
        change: impl FnOnce(&mut Self, &Expr) -> Option<Expr>,
    ) -> Option<()> {
        let mut productions = self.productions(rule).to_vec();
        let mut bodies = productions
            .iter_mut()
            .map(|production| &mut production.body);
        let expr = shape::innermost(bodies.find(|body| body.span.contains(span))?, span);
        expr.kind = change(self, expr)?.kind;
        self.set(rule, productions);
        Some(())
    }

    /// Names a rule that begins as `start` says. Its productions are for the caller to set.
    pub fn add_rule(&mut self, parent: RuleId, start: Start) -> RuleId {
        let stem = format!(
            "{}_rest",
            self.grammar.rules[parent].name.text.replace('\'', "")
        );
        // Names that differ only in case or punctuation would clash in the generated code.
        let bare = |name: &str| name.to_lowercase().replace(['_', '-'], "");
        let rules = self.grammar.rules.iter().map(|rule| &rule.name.text);
        let tokens = self.grammar.tokens.iter().map(|token| &token.name);
        let added = self.added.iter().map(|added| &added.name);
        let taken: BTreeSet<_> = rules
            .chain(tokens)
            .chain(added)
            .map(|name| bare(name))
            .collect();
        let (mut name, mut number) = (stem.clone(), 1);
        while taken.contains(&bare(&name)) {
            number += 1;
            name = format!("{stem}{number}");
        }
        self.added.push(Added {
            name,
            parent,
            start,
        });
        RuleId::new(self.grammar.rules.len() + self.added.len() - 1)
    }

    pub fn start(&self, items: &[Expr]) -> Start {
        let mut first = TokenSet::default();
        let nullable = items.iter().all(|item| {
            let start = self.start_of(item);
            first.add_all(&start.first);
            start.nullable
        });
        Start { first, nullable }
    }

    pub fn start_of(&self, expr: &Expr) -> Start {
        self.looks.update(|looks| looks + 1);
        let sets = &self.facts.analysed.sets;
        match &expr.kind {
            &ExprKind::Symbol(Symbol::Token(token)) => Start {
                first: TokenSet::of(token),
                nullable: false,
            },
            &ExprKind::Symbol(Symbol::Rule(rule)) => {
                match rule.index().checked_sub(self.grammar.rules.len()) {
                    Some(index) => self.added[index].start.clone(),
                    None => Start {
                        first: sets.first[rule.into()].clone(),
                        nullable: sets.nullable[rule.into()],
                    },
                }
            }
            ExprKind::Sequence(items) => self.start(items),
            ExprKind::Choice(parts) => {
                let mut start = Start::default();
                parts
                    .iter()
                    .for_each(|part| start.add(&self.start_of(part)));
                start
            }
            ExprKind::Repeat(repeat) => {
                let mut start = self.start_of(&repeat.item);
                if let (true, Some(separator)) = (start.nullable, &repeat.separator) {
                    start.first.add_all(&self.start_of(&separator.expr).first);
                }
                start.nullable |= repeat.count != Count::OneOrMore;
                start
            }
            ExprKind::Labelled(_, inner) | ExprKind::Variant(_, inner) => self.start_of(inner),
        }
    }

    /// The tokens that `items` can go on with at a point where they could also stop.
    pub fn open(&self, items: &[Expr]) -> TokenSet {
        let mut open = TokenSet::default();
        for item in items.iter().rev() {
            let start = self.start_of(item);
            match &shape::unlabelled(item).kind {
                ExprKind::Symbol(Symbol::Rule(rule)) if rule.index() < self.grammar.rules.len() => {
                    open.add_all(&self.facts.open[(*rule).into()]);
                }
                ExprKind::Sequence(parts) => open.add_all(&self.open(parts)),
                ExprKind::Choice(parts) => {
                    parts
                        .iter()
                        .for_each(|part| open.add_all(&self.open(&shape::items(part))));
                    if start.nullable {
                        open.add_all(&start.first);
                    }
                }
                ExprKind::Repeat(repeat) => open.add_all(&self.open_repeat(repeat, &start)),
                _ => {}
            }
            if !start.nullable {
                break;
            }
        }
        open
    }

    fn open_repeat(&self, repeat: &Repeat, start: &Start) -> TokenSet {
        let mut open = self.open(&shape::items(&repeat.item));
        if !repeat.greedy {
            let separator = repeat.separator.as_ref();
            if start.nullable || separator.is_none_or(|separator| separator.trailing) {
                open.add_all(&start.first);
            }
            if let Some(separator) = separator {
                open.add_all(&self.start_of(&separator.expr).first);
            }
        }
        open
    }

    /// A choice of `parts` in its plainest form: a shared ending comes out, and `ε` becomes `?`.
    pub fn join(&self, mut parts: Vec<Items>) -> Items {
        let mut ending = Vec::new();
        let alike = |a: &Expr, b: &Expr| shape::same(a, b) && shape::label(a) == shape::label(b);
        while let Some(last) = parts[0].last().cloned()
            && parts
                .iter()
                .all(|part| part.last().is_some_and(|other| alike(&last, other)))
        {
            parts.iter_mut().for_each(|part| drop(part.pop()));
            ending.insert(0, last);
        }
        let count = parts.len();
        parts.retain(|part| !part.is_empty());
        if parts.is_empty() {
            return ending;
        }
        let has_empty = parts.len() < count;
        let choice = shape::choice(parts);
        let whole = if has_empty {
            self.optional(choice)
        } else {
            choice
        };
        [shape::items(&whole), ending].concat()
    }

    fn optional(&self, expr: Expr) -> Expr {
        if self.start_of(&expr).nullable {
            return expr;
        }
        match shape::as_repeat(&expr) {
            Some(repeat) => {
                let count = Count::ZeroOrMore;
                shape::labelled_like(
                    &expr,
                    shape::repeated(Repeat {
                        count,
                        ..repeat.clone()
                    }),
                )
            }
            None => shape::repeat(expr, Count::Optional),
        }
    }
}
