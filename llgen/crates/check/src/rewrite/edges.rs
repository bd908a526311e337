//! The tokens that an expression in a draft can begin with, and can go on with at its end.
//!
//! A rewritten rule derives what it did before, so the original's sets hold throughout.
//!
//! A guard or a wrapper is never taken for `ε`. Rewrites then move it as they would a token, and it
//! keeps its place in every derivation.

use std::collections::BTreeSet;

use super::draft::Draft;
use super::exprs;
use super::start::Start;
use llgen_analysis::token_set::TokenSet;
use llgen_model::grammar::{Count, Expr, ExprKind, Repeat, Symbol};
use llgen_model::id::Id;

impl Draft<'_> {
    pub fn start(&self, items: &[Expr]) -> Start {
        let mut first = TokenSet::default();
        let nullable = items.iter().all(|item| {
            let start = self.start_of(item);
            first.add_all(&start.first);
            start.nullable || item.is_only_guards()
        });
        let nullable = nullable && !items.iter().any(Expr::is_only_guards);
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
                if let Some(body) = self.facts.written.stand_in(rule) {
                    return self.start_of(body);
                }
                match rule.index().checked_sub(self.grammar.rules.len()) {
                    Some(index) => self.added[index].start.clone(),
                    None => Start {
                        first: sets.first[rule.into()].clone(),
                        nullable: sets.nullable[rule.into()] && !sets.guarded[rule.into()],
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
            ExprKind::Wrapped(_, inner) => Start {
                nullable: false,
                ..self.start_of(inner)
            },
            ExprKind::Guard(_) => Start::default(),
        }
    }

    /// Whether `items` can be empty whatever comes next. A greedy repeat cannot, before its own tokens.
    pub fn can_always_be_empty(&self, items: &[Expr]) -> bool {
        let (mut pending, mut seen) = (Vec::from_iter(items), BTreeSet::new());
        while let Some(expr) = pending.pop() {
            match &expr.kind {
                _ if !self.start_of(expr).nullable => {}
                ExprKind::Repeat(repeat) if repeat.greedy => return false,
                ExprKind::Repeat(repeat) if repeat.count != Count::OneOrMore => {}
                &ExprKind::Symbol(Symbol::Rule(rule)) if seen.insert(rule) => {
                    pending.extend(self.facts.written.stand_in(rule));
                    pending.extend(self.productions(rule).iter().map(|it| &it.body));
                }
                _ => pending.extend(expr.children()),
            }
        }
        self.start(items).nullable
    }

    /// The tokens that `items` can go on with at a point where they could also stop.
    pub fn open(&self, items: &[Expr]) -> TokenSet {
        let mut open = TokenSet::default();
        for item in items.iter().rev() {
            let start = self.start_of(item);
            match &exprs::unlabelled(item).kind {
                ExprKind::Symbol(Symbol::Rule(rule)) if rule.index() < self.grammar.rules.len() => {
                    match self.facts.written.stand_in(*rule) {
                        Some(body) => open.add_all(&self.open(&exprs::items(body))),
                        None => open.add_all(&self.facts.open[(*rule).into()]),
                    }
                }
                ExprKind::Variant(_, body) | ExprKind::Wrapped(_, body) => {
                    open.add_all(&self.open(&exprs::items(body)))
                }
                ExprKind::Sequence(parts) => open.add_all(&self.open(parts)),
                ExprKind::Choice(parts) => {
                    parts
                        .iter()
                        .for_each(|part| open.add_all(&self.open(&exprs::items(part))));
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
        let mut open = self.open(&exprs::items(&repeat.item));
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
}
