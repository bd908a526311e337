//! Builds the trees of items, whose offsets count from the start of each.

use alloc::borrow::ToOwned;
use alloc::vec::Vec;

use crate::builder::{Builder, Step};
use crate::raw::{Label, ProductionId, RawToken};
use crate::tree::build::TreeBuilder;
use crate::tree::flat::Element;

/// The trees of some items in a row.
pub struct Trees {
    /// That of the latest.
    pub latest: TreeBuilder,
    /// The offset at which that item starts.
    start: usize,
    /// The elements of the earlier ones, and the index at which each item's begin.
    earlier: Vec<Element>,
    bounds: Vec<usize>,
}

impl Default for Trees {
    fn default() -> Self {
        Self {
            latest: TreeBuilder {
                elements: Vec::new(),
            },
            start: 0,
            earlier: Vec::new(),
            bounds: Vec::new(),
        }
    }
}

impl Trees {
    pub fn clear(&mut self) {
        self.latest.elements.clear();
        self.earlier.clear();
        self.bounds.clear();
    }

    /// Puts the tree of the item with this `index` into `elements`.
    #[inline]
    pub fn take(&mut self, index: usize, elements: &mut Vec<Element>) {
        match self.bounds[index..] {
            [start, end, ..] => self.earlier[start..end].clone_into(elements),
            _ => core::mem::swap(elements, &mut self.latest.elements),
        }
    }

    #[inline]
    fn moved(&self, token: RawToken) -> RawToken {
        RawToken {
            kind: token.kind,
            start: token.start.wrapping_sub(self.start),
            end: token.end.wrapping_sub(self.start),
        }
    }
}

impl Builder for Trees {
    type Mark = u32;

    #[inline]
    fn begin_item(&mut self, start: usize) {
        self.earlier.append(&mut self.latest.elements);
        self.bounds.push(self.earlier.len());
        self.start = start;
    }

    #[inline]
    fn last_token(&self) -> Option<RawToken> {
        let last = self.latest.elements.iter().rfind(|it| it.covers_text())?;
        let RawToken { kind, start, end } = last.token();
        let (start, end) = (start + self.start, end + self.start);
        Some(RawToken { kind, start, end })
    }

    #[inline]
    fn token(&mut self, token: RawToken, label: Label) -> Step {
        self.latest.token(self.moved(token), label)
    }

    #[inline]
    fn leaf(&mut self, production: ProductionId, label: Label, token: RawToken) -> Step {
        self.latest.leaf(production, label, self.moved(token))
    }

    #[inline]
    fn open(&mut self, production: ProductionId, label: Label, at: usize) -> u32 {
        self.latest.open(production, label, at)
    }

    #[inline]
    fn wrap(&mut self, production: ProductionId, operand: u32) -> u32 {
        self.latest.wrap(production, operand)
    }

    #[inline]
    fn retag(&mut self, production: ProductionId, node: u32) {
        self.latest.retag(production, node);
    }

    #[inline]
    fn close(&mut self, production: ProductionId, node: u32) -> Step {
        self.latest.close(production, node)
    }

    #[inline]
    fn position(&self) -> usize {
        self.latest.position()
    }

    #[inline]
    fn rewind(&mut self, position: usize) {
        self.latest.rewind(position);
    }

    fn relabel(&mut self, position: usize, label: Label) {
        self.latest.relabel(position, label);
    }
}
