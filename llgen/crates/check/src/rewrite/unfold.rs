//! Opens up rules, groups and repeats, to bring what they begin with into view.

use super::branch::{self, Branch};
use super::draft::Draft;
use super::exprs::{self, Items};
use llgen_model::grammar::{Count, Expr, ExprKind, Repeat, Role, Symbol};

/// How many rules deep [`Draft::solid`] looks.
const SOLID_DEPTH: usize = 3;

impl Draft<'_> {
    /// The alternatives that `expr` stands for, one step down. Tokens, greedy repeats and
    /// `Operators` rules have none.
    pub fn unfold(&mut self, expr: &Expr) -> Option<Vec<Branch>> {
        let parts = match &expr.kind {
            ExprKind::Symbol(Symbol::Token(_))
            | ExprKind::Variant(..)
            | ExprKind::Guard(_)
            | ExprKind::Wrapped(..) => return None,
            &ExprKind::Symbol(Symbol::Rule(rule)) => {
                if let Some(body) = self.facts.written.stand_in(rule) {
                    self.inlined.insert(rule);
                    let parts = exprs::alternatives(&self.grammar.labels_on_symbols(body));
                    return Some(parts.into_iter().map(Branch::bare).collect());
                }
                self.productions(rule)
                    .first()
                    .filter(|first| first.role == Role::Plain)?;
                self.inlined.insert(rule);
                return Some(self.productions(rule).iter().map(Branch::of).collect());
            }
            ExprKind::Labelled(_, inner) if exprs::as_rule(inner).is_some() => {
                let is_use = self
                    .facts
                    .written
                    .stand_in(exprs::as_rule(inner)?)
                    .is_some();
                let mut branches = self.unfold(inner)?;
                for branch in &mut branches {
                    if is_use || branch.items.len() == 1 {
                        let labelled =
                            exprs::labelled_like(expr, exprs::sequence(branch.items.clone()));
                        branch.items = exprs::items(&self.grammar.labels_on_symbols(&labelled));
                    }
                }
                return Some(branches);
            }
            ExprKind::Labelled(_, inner) => match inner.kind {
                ExprKind::Symbol(_) => return None,
                _ => return self.unfold(&self.grammar.labels_on_symbols(expr)),
            },
            ExprKind::Sequence(_) | ExprKind::Choice(_) => exprs::alternatives(expr),
            ExprKind::Repeat(_) => unroll(exprs::as_repeat(expr)?),
        };
        Some(parts.into_iter().map(Branch::in_group).collect())
    }

    /// `branch` with its first item unfolded. The alternatives of that item which are not `wanted`
    /// stay together in a group, so that the rest of the branch is not copied for each.
    pub fn unfold_head(
        &mut self,
        branch: &Branch,
        wanted: impl Fn(&Self, &[Expr]) -> bool,
    ) -> Option<Vec<Branch>> {
        let (head, rest) = branch.items.split_first()?;
        let mut parts = self.unfold(head)?;
        // A rule that is a whole alternative lends its own variants to what takes its place.
        let lends_variants = branch.is_whole && rest.is_empty() && parts.len() > 1;
        if !head.has_variants() && !lends_variants {
            parts = branch::bodies(&parts)
                .into_iter()
                .map(Branch::bare)
                .collect();
        }
        if !rest.is_empty() || branch.variant.is_some() {
            let is_wanted =
                |part: &Branch| wanted(self, &part.items) || self.start(&part.items).nullable;
            let others: Vec<_>;
            (parts, others) = parts.into_iter().partition(is_wanted);
            // Grouping them all would give back the item that we began with.
            if parts.is_empty() || others.is_empty() {
                parts.extend(others);
            } else if head.has_variants() {
                parts.push(self.join_branches(others));
            } else {
                parts.push(Branch::bare(exprs::items(&exprs::choice(branch::bodies(
                    &others,
                )))));
            }
        }
        let complete = |part: Branch| {
            let whole = branch.with([&part.items, rest].concat());
            match part.first_variant() {
                Some(_) => Branch {
                    variant: part.variant,
                    ..whole
                },
                None => whole,
            }
        };
        Some(parts.into_iter().map(complete).collect())
    }

    /// Alternatives that are never empty, and that in a loop match just what `expr` does in one.
    pub fn solid(&mut self, expr: &Expr) -> Option<Vec<Items>> {
        let mut distinct = Vec::<Items>::new();
        for part in self.solid_within(expr, SOLID_DEPTH)? {
            if !distinct.iter().any(|seen| exprs::all_same(seen, &part)) {
                distinct.push(part);
            }
        }
        Some(distinct)
    }

    fn solid_within(&mut self, expr: &Expr, depth: usize) -> Option<Vec<Items>> {
        if !self.start_of(expr).nullable {
            return Some(vec![exprs::items(expr)]);
        }
        let expr = self.grammar.labels_on_symbols(expr);
        let (parts, depth) = match &exprs::unlabelled(&expr).kind {
            ExprKind::Symbol(_) => {
                let parts = branch::bodies(&self.unfold(&expr)?).into_iter();
                (parts.map(exprs::sequence).collect(), depth.checked_sub(1)?)
            }
            ExprKind::Repeat(repeat) if repeat.greedy => return None,
            ExprKind::Repeat(repeat)
                if repeat.separator.is_some() && !self.start_of(&repeat.item).nullable =>
            {
                let count = Count::OneOrMore;
                (
                    vec![exprs::repeated(Repeat {
                        count,
                        ..(**repeat).clone()
                    })],
                    depth,
                )
            }
            _ => (
                expr.children().into_iter().cloned().collect::<Vec<_>>(),
                depth,
            ),
        };
        let parts = parts.iter().map(|part| self.solid_within(part, depth));
        Some(parts.collect::<Option<Vec<_>>>()?.concat())
    }
}

/// A repeat as its first round and the rest, or nothing.
fn unroll(repeat: &Repeat) -> Vec<Items> {
    let item = || repeat.item.clone();
    let mut once = exprs::items(&repeat.item);
    match &repeat.separator {
        None if repeat.count == Count::Optional => {}
        None => once.push(exprs::repeat(item(), Count::ZeroOrMore)),
        Some(separator) => {
            let (next, count) = match separator.trailing {
                true => (
                    exprs::list(item(), Count::ZeroOrMore, separator.expr.clone(), true),
                    Count::Optional,
                ),
                false => (item(), Count::ZeroOrMore),
            };
            let more = [exprs::items(&separator.expr), exprs::items(&next)].concat();
            once.push(exprs::repeat(exprs::sequence(more), count));
        }
    }
    match repeat.count {
        Count::OneOrMore => vec![once],
        _ => vec![once, Items::new()],
    }
}
