//! Finds and removes the parts of a body that act between tokens: guards, and wrappers of a group.

use super::expr::{Condition, Expr, ExprKind, Wrapper};

impl Expr {
    /// The `x` of `&x`, `&!x` or `~x`, which is looked at but not consumed, and so is no child.
    pub fn looked_at(&self) -> Option<&Expr> {
        match &self.kind {
            ExprKind::Guard(Condition::Ahead { tokens, .. })
            | ExprKind::Wrapped(Wrapper::Except(tokens), _) => Some(tokens),
            _ => None,
        }
    }

    /// This expression and all inside it, what is only looked at included, in the order written.
    pub fn descendants(&self) -> impl Iterator<Item = &Self> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            let expr = pending.pop()?;
            pending.extend(expr.children().into_iter().rev());
            pending.extend(expr.looked_at());
            Some(expr)
        })
    }

    /// Calls `change` on each of the [`Self::descendants`], inner ones first.
    pub fn change_all(&mut self, change: &mut dyn FnMut(&mut Self)) {
        match &mut self.kind {
            ExprKind::Sequence(items) | ExprKind::Choice(items) => {
                items.iter_mut().for_each(|item| item.change_all(change));
            }
            ExprKind::Repeat(repeat) => {
                repeat.item.change_all(change);
                if let Some(separator) = &mut repeat.separator {
                    separator.expr.change_all(change);
                }
            }
            ExprKind::Wrapped(Wrapper::Except(excluded), inner) => {
                excluded.change_all(change);
                inner.change_all(change);
            }
            ExprKind::Labelled(_, inner)
            | ExprKind::Variant(_, inner)
            | ExprKind::Wrapped(_, inner)
            | ExprKind::Guard(Condition::Ahead { tokens: inner, .. }) => inner.change_all(change),
            ExprKind::Symbol(_) | ExprKind::Guard(_) => {}
        }
        change(self);
    }

    /// Whether a guard or a wrapper stands anywhere in it.
    pub fn has_steps(&self) -> bool {
        let mut all = self.descendants();
        all.any(|expr| matches!(expr.kind, ExprKind::Guard(_) | ExprKind::Wrapped(..)))
    }

    /// The expression as the tree sees it, with no guards and no wrappers.
    pub fn without_steps(&self) -> Self {
        match &self.kind {
            _ if self.is_only_guards() => self.with_kind(ExprKind::Sequence(Vec::new())),
            ExprKind::Wrapped(_, inner) => inner.without_steps(),
            ExprKind::Sequence(items) => {
                let kept = items.iter().filter(|item| !item.is_only_guards());
                match <[Self; 1]>::try_from(Vec::from_iter(kept.map(Self::without_steps))) {
                    Ok([only]) => only,
                    Err(items) => self.with_kind(ExprKind::Sequence(items)),
                }
            }
            _ => self.map_children(&mut Self::without_steps),
        }
    }

    /// Whether it is a guard, or is made of guards alone.
    pub fn is_only_guards(&self) -> bool {
        match &self.kind {
            ExprKind::Guard(_) => true,
            ExprKind::Variant(..) => false,
            _ => {
                let children = self.children();
                !children.is_empty() && children.into_iter().all(Self::is_only_guards)
            }
        }
    }
}
