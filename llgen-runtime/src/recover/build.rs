//! Takes the machine through a plan's edits, and puts them into the tree.

use alloc::vec::Vec;

use super::plan::Fault;
use crate::builder::{Builder, Step};
use crate::engine::guide::Guide;
use crate::engine::machine::{Fed, Machine};
use crate::raw::{Absent, Kind, Label, ProductionId, RawToken};
use crate::source::AnySource;
use crate::tables::Tables;
use crate::tree::build::TreeBuilder;
use crate::tree::flat::{Element, Form};

pub struct RepairedTree<'a> {
    tables: &'a Tables,
    pub builder: TreeBuilder,
    /// The indices of the skipped and missing elements.
    pub damage: Vec<u32>,
    /// The tokens that have been skipped, and are not in the tree yet.
    skipped: Vec<RawToken>,
    /// The kind of the token that the machine is given.
    next: Kind,
    /// Whether that token is not in the text.
    is_assumed: bool,
}

impl<'a> RepairedTree<'a> {
    pub fn new(tables: &'a Tables, builder: TreeBuilder) -> Self {
        Self {
            tables,
            builder,
            damage: Vec::new(),
            skipped: Vec::new(),
            next: Kind::END,
            is_assumed: false,
        }
    }

    /// Runs `machine` until the edits of `faults` are in the tree, and on to the end if their plan
    /// `is_final`. Whether the input has ended.
    pub fn apply(
        &mut self,
        mut faults: &[Fault],
        is_final: bool,
        machine: &mut Machine<u32>,
        source: &mut dyn AnySource,
        guide: &mut Guide,
    ) -> bool {
        let tables = self.tables;
        while is_final || !faults.is_empty() || !self.skipped.is_empty() {
            if let [Fault { patch, .. }, later @ ..] = faults
                && source.is_same_place(patch.at, machine.cursor)
            {
                self.skipped
                    .extend(patch.skipped.iter().map(|skipped| skipped.token));
                self.is_assumed = true;
                for &kind in &patch.assumed {
                    if !self.feed(RawToken::empty(kind, 0), machine, source, guide) {
                        return true;
                    }
                }
                (machine.cursor, faults, self.is_assumed) = (patch.after, later, false);
                continue;
            }
            let next @ (mut token, cursor) = machine.next_token(tables, source);
            token.kind = (machine.reading(tables, source, guide, next)).unwrap_or(token.kind);
            machine.cursor = cursor;
            if !self.feed(token, machine, source, guide) {
                return true;
            }
        }
        false
    }

    /// Whether the machine wants more after `token`.
    fn feed(
        &mut self,
        token: RawToken,
        machine: &mut Machine<u32>,
        source: &mut dyn AnySource,
        guide: &mut Guide,
    ) -> bool {
        self.next = token.kind;
        let fed = machine.feed(self.tables, source, token, self, || guide.next_branch());
        debug_assert!(fed.is_ok(), "a plan leads through its own edits");
        if let Ok(Fed::Gap(what)) = fed {
            self.add_missing(what);
        }
        matches!(fed, Ok(Fed::Token | Fed::Gap(_)))
    }

    pub fn roll_back(&mut self, position: usize) {
        self.builder.roll_back(position);
        let kept = self
            .damage
            .partition_point(|&index| (index as usize) < position);
        self.damage.truncate(kept);
    }

    /// Puts what was skipped last into the root, which is `fallback` if the parse opened none.
    pub fn finish(&mut self, fallback: ProductionId) {
        if (self.builder.elements.first()).is_none_or(|first| first.tag.form() != Form::Node) {
            let loose = core::mem::take(&mut self.builder.elements);
            self.builder.open(fallback, Label::NONE, 0);
            self.builder.elements.extend(loose);
            self.damage.iter_mut().for_each(|index| *index += 1);
        }
        self.add_skipped();
        let root = self.builder.elements[0].second;
        self.builder.elements[root as usize].first = self.builder.next_index();
    }

    fn add_damage(&mut self, element: Element) {
        self.damage.push(self.builder.next_index());
        self.builder.elements.push(element);
    }

    fn add_skipped(&mut self) {
        for token in core::mem::take(&mut self.skipped) {
            self.add_damage(Element::leaf(Form::Skipped, token, Label::NONE));
        }
    }

    fn add_missing(&mut self, what: Absent) {
        self.add_skipped();
        let is_leaf = |element: &&Element| !element.is_node() && !element.tag.is(Form::Link);
        let previous = self.builder.elements.iter().rfind(is_leaf);
        self.add_damage(Element::missing(
            what,
            previous.map_or(0, |leaf| leaf.token().end),
        ));
    }
}

impl Builder for RepairedTree<'_> {
    type Mark = u32;

    fn token(&mut self, token: RawToken, label: Label) -> Step {
        if self.is_assumed {
            self.add_missing(Absent::Token(token.kind));
            return Ok(());
        }
        self.add_skipped();
        self.builder.token(token, label)
    }

    fn open(&mut self, production: ProductionId, label: Label, at: usize) -> u32 {
        // Skipped tokens go between the nodes before and after them, so that neither is damaged.
        let row = self.tables.rule_of(production).into();
        if !self.builder.elements.is_empty() && self.tables.cell(row, self.next).is_some() {
            self.add_skipped();
        }
        self.builder.open(production, label, at)
    }

    fn wrap(&mut self, production: ProductionId, operand: u32) -> u32 {
        self.builder.wrap(production, operand)
    }

    fn retag(&mut self, production: ProductionId, node: u32) {
        self.builder.retag(production, node);
    }

    fn close(&mut self, production: ProductionId, node: u32) -> Step {
        self.builder.close(production, node)
    }
}
