//! How an accessor of a typed view picks its children out of a node.

use core::ops::Range;

use super::flat::{Flat, Form, Tag};
use crate::raw::{Kind, Label, ProductionId};

/// The children that one accessor gives.
#[derive(Clone, Copy)]
pub struct Select {
    /// The lowest of their tags.
    first: Tag,
    /// How many tags after that one are wanted too.
    more: u32,
}

impl Select {
    /// Those with this label.
    #[inline]
    pub const fn label(label: Label) -> Self {
        let first = Tag::new(Form::Token, 0, label);
        let more = (1 << Tag::LABEL_SHIFT) - 1;
        Self { first, more }
    }

    /// Unlabelled tokens of this kind.
    #[inline]
    pub const fn token(kind: Kind) -> Self {
        let first = Tag::new(Form::Token, kind.0, Label::NONE);
        Self { first, more: 0 }
    }

    /// Unlabelled nodes of the rule with these consecutive `productions`.
    #[inline]
    pub const fn rule(productions: &[ProductionId]) -> Self {
        Self {
            first: Tag::new(Form::Node, productions[0].0, Label::NONE),
            more: productions.len() as u32 - 1,
        }
    }

    /// The index of the first wanted child in `slots`, which then begins after that child.
    #[inline(always)]
    pub(super) fn take_next(self, tree: &Flat<'_>, slots: &mut Range<u32>) -> Option<u32> {
        while slots.start < slots.end {
            let tag = tree.elements.get(slots.start as usize)?.tag;
            let (child, next_slot) = tree.child_at(slots.start);
            slots.start = next_slot;
            if tag.0.wrapping_sub(self.first.0) <= self.more {
                return Some(child);
            }
        }
        None
    }
}
