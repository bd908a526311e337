//! Remembers what a frame does with a kind of token. With guards, that takes long to work out.

use alloc::boxed::Box;
use alloc::vec;
use core::cell::{Cell, OnceCell};

use super::rest::Rest;
use crate::engine::expect::{self, Passage};
use crate::engine::guards::View;
use crate::engine::reading::Parse;
use crate::raw::Kind;
use crate::tables::{Pc, Tables};

const SLOTS: usize = 1024;

#[derive(Clone, Copy)]
struct Known {
    pc: Pc,
    kind: Kind,
    /// `None` if it depends on the text.
    passage: Option<Passage>,
}

/// The latest answers. A parse that asks nothing allocates nothing.
#[derive(Default)]
pub struct Passages(OnceCell<Box<[Cell<Known>]>>);

impl Passages {
    /// The parse that has `rest` to do.
    #[inline]
    pub fn parse<'r>(&'r self, tables: &'r Tables, rest: &'r Rest<'r>) -> Remaining<'r> {
        Remaining {
            passages: self,
            tables,
            rest,
        }
    }

    #[inline]
    fn get(&self, tables: &Tables, pc: Pc, kind: Kind) -> Option<Passage> {
        let hash = (pc.0 ^ u32::from(kind.0) << 12).wrapping_mul(0x9e37_79b9);
        let slot = (hash >> (u32::BITS - SLOTS.ilog2())) as usize;
        match self.0.get().map(|slots| slots[slot].get()) {
            Some(known) if known.pc == pc && known.kind == kind => known.passage,
            _ => self.learn(tables, pc, kind, slot),
        }
    }

    #[inline(never)]
    fn learn(&self, tables: &Tables, pc: Pc, kind: Kind, slot: usize) -> Option<Passage> {
        let [best, worst] = [View::Hopeful, View::Doubtful]
            .map(|mut view| expect::passage(tables, pc, kind, &mut view));
        // The end of a scope may change the kind of a name.
        let passage = (best == worst && tables.undeclared(kind).is_none()).then_some(best);
        let known = Known { pc, kind, passage };
        self.0.get_or_init(|| vec![Cell::new(known); SLOTS].into())[slot].set(known);
        passage
    }
}

/// What remains of a descent.
pub struct Remaining<'r> {
    passages: &'r Passages,
    tables: &'r Tables,
    rest: &'r Rest<'r>,
}

impl Parse for Remaining<'_> {
    #[inline]
    fn passage(&self, tables: &Tables, pc: Pc, kind: Kind, view: &mut View<'_>) -> Passage {
        let known = (tables.features.guards).then(|| self.passages.get(tables, pc, kind));
        known
            .flatten()
            .unwrap_or_else(|| expect::passage(tables, pc, kind, view))
    }

    #[inline]
    fn takes(&self, kind: Kind, view: &mut View<'_>) -> bool {
        let (tables, mut rest) = (self.tables, self.rest);
        while tables.features.guards
            && let Some(passage) = self.passages.get(tables, rest.pc(), kind)
        {
            match (passage, rest.outer) {
                (Passage::Passes, Some(outer)) => rest = outer,
                _ => return passage == Passage::Takes,
            }
        }
        expect::takes(tables, rest.pc(), rest.frames().skip(1), kind, view)
    }
}
