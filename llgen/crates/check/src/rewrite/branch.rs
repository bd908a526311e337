//! An alternative on its way through a rewrite, and how several are joined with their variants kept.
//!
//! Among the branches of one choice, either all stand for variants or none does. A branch names its
//! variant itself, or holds a group whose alternatives do.

use std::collections::BTreeSet;

use super::exprs::{self, Items};
use llgen_model::grammar::{Expr, ExprKind, Production, Role};
use llgen_model::span::{Name, Span};

#[derive(Clone, Debug, Default)]
pub struct Branch {
    pub items: Items,
    pub variant: Option<Name>,
    /// Where the alternative is written whose place in the file it takes.
    pub slot: Span,
    /// Whether it is still a whole alternative of its rule.
    pub is_whole: bool,
}

impl Branch {
    pub fn bare(items: Items) -> Self {
        Self {
            items,
            ..Self::default()
        }
    }

    pub fn of(production: &Production) -> Self {
        Self {
            items: exprs::items(&production.body),
            variant: production.variant.clone(),
            slot: production.body.span,
            is_whole: true,
        }
    }

    /// An alternative of a group, which may end in a `#Name`.
    pub fn in_group(items: Items) -> Self {
        match items.first().map(|item| &item.kind) {
            Some(ExprKind::Variant(name, body)) => Self {
                variant: Some(name.clone()),
                ..Self::bare(exprs::items(body))
            },
            _ => Self::bare(items),
        }
    }

    /// The same name and place, for other items.
    pub fn with(&self, items: Items) -> Self {
        Self {
            items,
            variant: self.variant.clone(),
            slot: self.slot,
            is_whole: false,
        }
    }

    /// The first variant that it stands for.
    pub fn first_variant(&self) -> Option<Name> {
        let mut names = Vec::from_iter(self.variant.clone());
        self.items
            .iter()
            .for_each(|item| variant_names(item, &mut names));
        names.into_iter().next()
    }

    /// Its items, with every `#Name` taken out.
    pub fn unnamed(&self) -> Items {
        self.items.iter().map(without_variants).collect()
    }

    /// Its items, with its `#Name` as a part of them, for a place in a group.
    pub fn into_items(self) -> Items {
        match self.variant {
            Some(name) => {
                let body = Box::new(exprs::sequence(self.items));
                vec![exprs::unplaced(ExprKind::Variant(name, body))]
            }
            None => self.items,
        }
    }

    pub fn production(self, role: Role) -> Production {
        let body = Expr {
            span: self.slot,
            ..exprs::sequence(self.items)
        };
        Production {
            body,
            variant: self.variant,
            role,
        }
    }
}

/// The items of each branch, without any `#Name`.
pub fn bodies(branches: &[Branch]) -> Vec<Items> {
    branches.iter().map(Branch::unnamed).collect()
}

/// Numbers each `#Name` that is taken already. Those that `old` has in the same place come first.
pub fn make_variants_distinct(productions: &mut [Production], old: &[Production]) {
    let mut taken = BTreeSet::new();
    let mut claim = |name: &mut Name| {
        let stem = name.text.clone();
        let mut number = 1;
        while !taken.insert(name.text.clone()) {
            number += 1;
            name.text = format!("{stem}{number}");
        }
    };
    let is_new = |new: &&mut Production| {
        !(old.iter()).any(|old| old.body.span == new.body.span && old.variant == new.variant)
    };
    let (new, kept): (Vec<_>, Vec<_>) = productions.iter_mut().partition(is_new);
    for production in kept.into_iter().chain(new) {
        production.variant.iter_mut().for_each(&mut claim);
        production.body = renamed(&production.body, &mut claim);
    }
}

fn renamed(expr: &Expr, rename: &mut dyn FnMut(&mut Name)) -> Expr {
    let mut expr = expr.map_children(&mut |child| renamed(child, rename));
    if let ExprKind::Variant(name, _) = &mut expr.kind {
        rename(name);
    }
    expr
}

fn variant_names(expr: &Expr, names: &mut Vec<Name>) {
    if let ExprKind::Variant(name, _) = &expr.kind {
        names.push(name.clone());
    }
    for child in expr.children() {
        variant_names(child, names);
    }
}

fn without_variants(expr: &Expr) -> Expr {
    match &expr.kind {
        ExprKind::Variant(_, body) => without_variants(body),
        _ => expr.map_children(&mut without_variants),
    }
}
