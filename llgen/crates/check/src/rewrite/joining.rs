//! Joins branches into one, keeping their variants.

use super::branch::{Branch, bodies};
use super::draft::Draft;
use super::exprs;
use llgen_model::grammar::{Expr, ExprId};

impl Draft<'_> {
    /// One branch that is a choice of `branches`. Their variants go into its group.
    pub fn join_branches(&self, branches: Vec<Branch>) -> Branch {
        if branches
            .iter()
            .all(|branch| branch.first_variant().is_none())
        {
            return Branch::bare(self.join(bodies(&branches)));
        }
        let mut branches = self.merge_namesakes(branches);
        if branches.len() == 1 {
            return branches.swap_remove(0);
        }
        // An ending that was written once and has been copied to each is written once again.
        let mut ending = Vec::new();
        let is_copy =
            |a: &Expr, b: &Expr| a.id == b.id && a.id != ExprId::NONE && exprs::identical(a, b);
        while let Some(last) = branches[0].items.last().cloned()
            && (branches.iter())
                .all(|other| other.items.last().is_some_and(|own| is_copy(&last, own)))
        {
            branches
                .iter_mut()
                .for_each(|branch| drop(branch.items.pop()));
            ending.insert(0, last);
        }
        let group = exprs::choice(branches.into_iter().map(Branch::into_items).collect());
        Branch::bare([vec![group], ending].concat())
    }

    /// Makes one branch of those that are parts of one variant.
    pub fn merge_namesakes(&self, mut pending: Vec<Branch>) -> Vec<Branch> {
        let mut merged = Vec::new();
        while let Some(first) = pending.first().cloned() {
            let is_namesake =
                |other: &mut Branch| first.variant.is_some() && other.variant == first.variant;
            let namesakes = Vec::from_iter(pending.extract_if(.., is_namesake));
            merged.push(match namesakes.len() {
                0 => pending.remove(0),
                1 => first,
                _ => first.with(self.join(bodies(&namesakes))),
            });
        }
        merged
    }
}
