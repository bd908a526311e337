//! The builder that puts a plan's edits into the tree.

use alloc::vec::Vec;

use super::pairs::{Pairing, Pairs};
use super::plan::Piece;
use crate::builder::{Builder, Step};
use crate::raw::{Absent, Kind, Label, ProductionId, RawToken};
use crate::tables::{RowId, Tables};
use crate::tree::build::TreeBuilder;
use crate::tree::flat::{Element, Form};

pub struct Built {
    pub elements: Vec<Element>,
    pub damage: Vec<u32>,
    pub pairs: Pairs,
}

pub struct RepairedTree<'a> {
    tables: &'static Tables,
    pieces: &'a [Piece],
    /// The index of the first piece that is not yet in the tree.
    next: usize,
    /// The index of the first piece from there on that is not skipped.
    next_seen: usize,
    tree: TreeBuilder,
    last_end: usize,
    damage: Vec<u32>,
    pairing: Pairing,
}

impl<'a> RepairedTree<'a> {
    pub fn new(tables: &'static Tables, pieces: &'a [Piece], source_len: usize) -> Self {
        let mut builder = Self {
            tables,
            pieces,
            next: 0,
            next_seen: 0,
            tree: TreeBuilder::for_input(source_len),
            last_end: 0,
            damage: Vec::new(),
            pairing: Pairing::new(tables),
        };
        builder.move_to(0);
        builder
    }

    /// Puts what was skipped last into the root, which is `fallback` if the parse opened none.
    pub fn finish(mut self, fallback: ProductionId) -> Built {
        if self
            .tree
            .elements
            .first()
            .is_none_or(|first| first.tag.form() != Form::Node)
        {
            let loose = core::mem::take(&mut self.tree.elements);
            self.tree.open(fallback, Label::NONE, 0);
            self.tree.elements.extend(loose);
            self.damage.iter_mut().for_each(|index| *index += 1);
        }
        self.add_skipped();
        let root = self.tree.elements[0].second;
        self.tree.elements[root as usize].first = self.tree.next_index();
        Built {
            elements: self.tree.elements,
            damage: self.damage,
            pairs: self.pairing.pairs,
        }
    }

    fn move_to(&mut self, piece: usize) {
        let skipped = self.pieces[piece..]
            .iter()
            .take_while(|piece| piece.seen().is_none());
        (self.next, self.next_seen) = (piece, piece + skipped.count());
    }

    fn add_damage(&mut self, element: Element) {
        self.damage.push(self.tree.next_index());
        self.tree.elements.push(element);
    }

    fn add_skipped(&mut self) {
        for &piece in &self.pieces[self.next..self.next_seen] {
            if let Piece::Skipped(token) = piece {
                self.add_damage(Element::leaf(Form::Skipped, token, Label::NONE));
                self.last_end = token.end;
            }
        }
        self.next = self.next_seen;
    }

    fn next_kind(&self) -> Kind {
        let token = self.pieces.get(self.next_seen).and_then(Piece::seen);
        token.map_or(Kind::END, |token| token.kind)
    }
}

impl Builder for RepairedTree<'_> {
    type Mark = u32;

    const ALLOWS_GAPS: bool = true;

    fn token(&mut self, token: RawToken, label: Label) -> Step {
        if let Piece::Assumed(_) = self.pieces[self.next_seen] {
            self.absent(Absent::Token(token.kind));
            return Ok(());
        }
        self.pairing.token(token);
        self.add_skipped();
        self.move_to(self.next + 1);
        self.last_end = token.end;
        self.tree.token(token, label)
    }

    fn absent(&mut self, what: Absent) {
        self.add_skipped();
        self.add_damage(Element::missing(what, self.last_end));
        self.pairing.absent(self.next, what);
        self.move_to(self.next + 1);
    }

    fn open(&mut self, production: ProductionId, label: Label, at: usize) -> u32 {
        // Skipped tokens go between the nodes before and after them, so that neither is damaged.
        let row = RowId(self.tables.rule_of(production).0.into());
        let is_root = self.tree.elements.is_empty();
        if !is_root && self.tables.cell(row, self.next_kind()).is_some() {
            self.add_skipped();
        }
        self.pairing.open();
        self.tree.open(production, label, at)
    }

    fn wrap(&mut self, production: ProductionId, operand: u32) -> u32 {
        self.pairing.open();
        self.tree.wrap(production, operand)
    }

    fn close(&mut self, production: ProductionId, node: u32) -> Step {
        self.pairing.close();
        self.tree.close(production, node)
    }
}
