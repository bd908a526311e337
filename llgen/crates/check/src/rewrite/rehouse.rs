//! Keeps the name of a rule that factoring has inlined, by giving it back what was not factored out.
//!
//! `s → a | b`, `a → x y z`, `b → x w v` is factored to `s → x (y z | w v)`, which leaves `a` and
//! `b` unused. This makes it `s → x (a | b)`, `a → y z`, `b → w v`. Naming a part of a body cannot
//! change the language.

use std::collections::BTreeMap;

use super::branch::Branch;
use super::draft::Draft;
use super::exprs::{self, Items};
use llgen_model::grammar::{Expr, ExprKind, Production, Role, RuleId};
use llgen_model::id::Id;

/// The fewest symbols that are worth a rule.
const SYMBOLS: usize = 2;

impl Draft<'_> {
    pub fn rehouse_inlined_rules(&mut self) {
        if self.inlined.is_empty() {
            return;
        }
        let is_used = self.used();
        for rule in self.inlined.clone() {
            let is_own = self
                .grammar
                .rules
                .get(rule.index())
                .is_some_and(|own| self.facts.source.is_in_root(own.span));
            if is_used[rule] || !is_own || self.facts.written.stand_in(rule).is_some() {
                continue;
            }
            let kept = match self.productions(rule).to_vec().as_slice() {
                [only] => self.rehouse_ending(rule, only),
                several => self.rehouse_alternatives(rule, several),
            };
            if let Some(kept) = kept {
                self.set(rule, kept);
                self.inlined.remove(&rule);
                self.shortened.insert(rule);
            }
        }
    }

    /// The longest ending of `only` that every copy still has.
    fn rehouse_ending(&mut self, rule: RuleId, only: &Production) -> Option<Vec<Production>> {
        let whole = Branch::of(only);
        let copies = |ending: &[Expr]| {
            let mut count = 0;
            self.rewritten_elsewhere(rule, &mut |expr| {
                count += usize::from(position(expr, ending).is_some());
                None
            });
            count
        };
        let counts =
            Vec::from_iter((1..whole.items.len()).map(|start| copies(&whole.items[start..])));
        let most = *counts.iter().max().filter(|&&most| most > 0)?;
        let ending = &whole.items[1 + counts.iter().position(|&count| count == most)?..];
        if symbols(ending) < SYMBOLS {
            return None;
        }
        self.changed = self.rewritten_elsewhere(rule, &mut |expr| {
            let (start, mut items) = (position(expr, ending)?, exprs::items(expr));
            items.splice(start..start + ending.len(), [exprs::reference(rule)]);
            Some(exprs::sequence(items))
        });
        Some(vec![whole.with(ending.to_vec()).production(Role::Plain)])
    }

    /// Those of `all` that still stand whole in one group.
    fn rehouse_alternatives(
        &mut self,
        rule: RuleId,
        all: &[Production],
    ) -> Option<Vec<Production>> {
        let original = |part: &Items| {
            all.iter()
                .find(|own| is_copy(&Branch::of(own).unnamed(), part))
        };
        let mut kept = None;
        let changed = self.rewritten_elsewhere(rule, &mut |expr| {
            let mut parts = exprs::alternatives(expr);
            let own = Vec::from_iter(parts.iter().filter_map(original).cloned());
            if own.len() < 2 || kept.is_some() {
                return None;
            }
            kept = Some(own);
            let first = parts.iter().position(|part| original(part).is_some())?;
            parts.retain(|part| original(part).is_none());
            parts.insert(first, vec![exprs::reference(rule)]);
            Some(exprs::choice(parts))
        });
        self.changed = changed;
        kept
    }

    /// The changed rules, with what `change` gives in place of each expression outside `rule`.
    fn rewritten_elsewhere(
        &self,
        rule: RuleId,
        change: &mut dyn FnMut(&Expr) -> Option<Expr>,
    ) -> BTreeMap<RuleId, Vec<Production>> {
        fn rewritten(expr: &Expr, change: &mut dyn FnMut(&Expr) -> Option<Expr>) -> Expr {
            let expr = expr.map_children(&mut |child| rewritten(child, change));
            change(&expr).map_or(expr.clone(), |new| Expr {
                span: expr.span,
                ..new
            })
        }
        let mut changed = self.changed.clone();
        for (_, productions) in changed.iter_mut().filter(|&(&other, _)| other != rule) {
            for production in productions {
                production.body = rewritten(&production.body, change);
            }
        }
        changed
    }
}

/// Where a copy of `run` begins in the sequence `expr`.
fn position(expr: &Expr, run: &[Expr]) -> Option<usize> {
    let ExprKind::Sequence(_) = expr.kind else {
        return None;
    };
    exprs::items(expr)
        .windows(run.len())
        .position(|window| is_copy(run, window))
}

fn is_copy(original: &[Expr], copy: &[Expr]) -> bool {
    let mut pairs = original.iter().zip(copy);
    !copy.is_empty()
        && original.len() == copy.len()
        && pairs.all(|(a, b)| a.id == b.id && exprs::identical(a, b))
}

fn symbols(items: &[Expr]) -> usize {
    items.iter().map(|item| item.symbols().len()).sum()
}
