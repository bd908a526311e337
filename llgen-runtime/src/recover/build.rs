//! The builder that puts a plan's edits into the tree.

use alloc::vec::Vec;

use super::brackets;
use super::plan::Piece;
use crate::builder::{Builder, Step};
use crate::raw::{Absent, Kind, Label, ProductionId, RawToken};
use crate::tables::{RowId, Tables};
use crate::tree::build::TreeBuilder;
use crate::tree::flat::{Element, Form};

/// How many of a node's latest opening tokens are searched for a missing closer's partner.
const MAX_OPENERS: usize = 8;

/// Something that was assumed.
pub struct Absence {
    /// Its index in the plan.
    pub piece: usize,
    pub what: Absent,
    /// The token that it closes.
    pub opener: Option<RawToken>,
}

pub struct Built {
    pub elements: Vec<Element>,
    pub damage: Vec<u32>,
    pub absences: Vec<Absence>,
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
    absences: Vec<Absence>,
    /// The brackets and leading keywords of the open nodes.
    openers: Vec<RawToken>,
    /// For each open node, its index and where its openers begin.
    open: Vec<(u32, usize)>,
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
            absences: Vec::new(),
            openers: Vec::new(),
            open: Vec::new(),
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
            absences: self.absences,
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

    /// The openers of the innermost open node, latest first.
    fn own_openers(&self) -> impl Iterator<Item = RawToken> {
        let from = self.open.last().map_or(0, |&(_, from)| from);
        self.openers[from..].iter().rev().take(MAX_OPENERS).copied()
    }

    fn opener_where(&self, is_partner: impl Fn(&str) -> bool) -> Option<RawToken> {
        let is_partner =
            |token: &RawToken| self.tables.literal(token.kind).is_some_and(&is_partner);
        self.own_openers().find(is_partner)
    }

    fn literal(&self, what: Absent) -> Option<&'static str> {
        match what {
            Absent::Token(kind) => self.tables.literal(kind),
            Absent::Rule(_) | Absent::Part => None,
        }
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
        let is_first = self
            .open
            .last()
            .is_some_and(|&(node, _)| node + 1 == self.tree.next_index());
        let opens = |text| brackets::is_opener(text) || is_first && brackets::is_keyword(text);
        if self.tables.literal(token.kind).is_some_and(opens) {
            self.openers.push(token);
        }
        self.add_skipped();
        self.move_to(self.next + 1);
        self.last_end = token.end;
        self.tree.token(token, label)
    }

    fn absent(&mut self, what: Absent) {
        self.add_skipped();
        self.add_damage(Element::missing(what, self.last_end));
        let bracket = self.literal(what).and_then(brackets::opener_of);
        let opener = bracket.and_then(|bracket| self.opener_where(|text| text.contains(bracket)));
        let piece = self.next;
        self.absences.push(Absence {
            piece,
            what,
            opener,
        });
        self.move_to(piece + 1);
    }

    fn open(&mut self, production: ProductionId, label: Label, at: usize) -> u32 {
        // Skipped tokens go between the nodes before and after them, so that neither is damaged.
        let row = RowId(self.tables.rule_of(production).0.into());
        if !self.open.is_empty() && self.tables.cell(row, self.next_kind()).is_some() {
            self.add_skipped();
        }
        let node = self.tree.open(production, label, at);
        self.open.push((node, self.openers.len()));
        node
    }

    fn wrap(&mut self, production: ProductionId, operand: u32) -> u32 {
        let node = self.tree.wrap(production, operand);
        self.open.push((node, self.openers.len()));
        node
    }

    fn close(&mut self, production: ProductionId, node: u32) -> Step {
        // A missing keyword that ends the node closes the keyword that begins it.
        let ends_damaged = self.damage.last() == Some(&(self.tree.next_index() - 1));
        let opener = self.opener_where(brackets::is_keyword);
        let last = self
            .absences
            .last()
            .and_then(|absence| self.literal(absence.what));
        if let Some(absence) = self.absences.last_mut()
            && ends_damaged
            && last.is_some_and(brackets::is_keyword)
        {
            absence.opener = absence.opener.or(opener);
        }
        let from = self.open.pop().map_or(0, |(_, from)| from);
        self.openers.truncate(from);
        self.tree.close(production, node)
    }
}
