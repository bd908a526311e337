//! Opens up rules, groups and repeats, to bring what they begin with into view.

use super::draft::Draft;
use super::shape::{self, Branch, Items};
use llgen_model::grammar::{Count, Expr, ExprKind, Repeat, Role, Symbol};

/// How many rules deep [`Draft::solid`] looks.
const SOLID_DEPTH: usize = 3;

impl Draft<'_> {
    /// The alternatives that `expr` stands for, one step down. Tokens, greedy repeats and
    /// `Operators` rules have none.
    pub fn unfold(&mut self, expr: &Expr) -> Option<Vec<Branch>> {
        let parts = match &expr.kind {
            ExprKind::Symbol(Symbol::Token(_)) | ExprKind::Variant(..) => return None,
            &ExprKind::Symbol(Symbol::Rule(rule)) => {
                self.productions(rule)
                    .first()
                    .filter(|first| first.role == Role::Plain)?;
                self.inlined.insert(rule);
                return Some(self.productions(rule).iter().map(Branch::of).collect());
            }
            ExprKind::Labelled(_, inner) if shape::as_rule(inner).is_some() => {
                let mut branches = self.unfold(inner)?;
                for branch in &mut branches {
                    if let [only] = &mut branch.items[..] {
                        *only = shape::labelled_like(expr, only.clone());
                    }
                }
                return Some(branches);
            }
            ExprKind::Labelled(_, inner) => match inner.kind {
                ExprKind::Symbol(_) => return None,
                _ => return self.unfold(&self.grammar.labels_on_symbols(expr)),
            },
            ExprKind::Sequence(_) | ExprKind::Choice(_) => shape::alternatives(expr),
            ExprKind::Repeat(_) => unroll(shape::as_repeat(expr)?),
        };
        Some(parts.into_iter().map(Branch::bare).collect())
    }

    /// `branch` with its first item unfolded. The alternatives of that item which are not `wanted`
    /// stay together in a group, so that the rest of the branch is not copied for each.
    pub fn unfold_head(
        &mut self,
        branch: &Branch,
        wanted: impl Fn(&Self, &[Expr]) -> bool,
    ) -> Option<Vec<Branch>> {
        let (head, rest) = branch.items.split_first()?;
        let parts = self.unfold(head)?;
        if rest.is_empty() && branch.variant.is_none() {
            let slot = branch.slot;
            return Some(
                parts
                    .into_iter()
                    .map(|part| Branch { slot, ..part })
                    .collect(),
            );
        }
        let (mut parts, others): (Vec<_>, Vec<_>) = shape::bodies(parts)
            .into_iter()
            .partition(|part| wanted(self, part) || self.start(part).nullable);
        // Grouping them all would give back the item that we began with.
        if parts.is_empty() || others.is_empty() {
            parts.extend(others);
        } else {
            parts.push(shape::items(&shape::choice(others)));
        }
        Some(
            parts
                .iter()
                .map(|part| branch.with([part, rest].concat()))
                .collect(),
        )
    }

    /// Alternatives that are never empty, and that in a loop match just what `expr` does in one.
    pub fn solid(&mut self, expr: &Expr) -> Option<Vec<Items>> {
        let mut distinct = Vec::<Items>::new();
        for part in self.solid_within(expr, SOLID_DEPTH)? {
            if !distinct.iter().any(|seen| shape::all_same(seen, &part)) {
                distinct.push(part);
            }
        }
        Some(distinct)
    }

    fn solid_within(&mut self, expr: &Expr, depth: usize) -> Option<Vec<Items>> {
        if !self.start_of(expr).nullable {
            return Some(vec![shape::items(expr)]);
        }
        let expr = self.grammar.labels_on_symbols(expr);
        let (parts, depth) = match &shape::unlabelled(&expr).kind {
            ExprKind::Symbol(_) => {
                let parts = shape::bodies(self.unfold(&expr)?).into_iter();
                (parts.map(shape::sequence).collect(), depth.checked_sub(1)?)
            }
            ExprKind::Repeat(repeat) if repeat.greedy => return None,
            ExprKind::Repeat(repeat)
                if repeat.separator.is_some() && !self.start_of(&repeat.item).nullable =>
            {
                let count = Count::OneOrMore;
                (
                    vec![shape::repeated(Repeat {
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
    let mut once = shape::items(&repeat.item);
    match &repeat.separator {
        None if repeat.count == Count::Optional => {}
        None => once.push(shape::repeat(item(), Count::ZeroOrMore)),
        Some(separator) => {
            let (next, count) = match separator.trailing {
                true => (
                    shape::list(item(), Count::ZeroOrMore, separator.expr.clone(), true),
                    Count::Optional,
                ),
                false => (item(), Count::ZeroOrMore),
            };
            let more = [shape::items(&separator.expr), shape::items(&next)].concat();
            once.push(shape::repeat(shape::sequence(more), count));
        }
    }
    match repeat.count {
        Count::OneOrMore => vec![once],
        _ => vec![once, Items::new()],
    }
}
