//! How a tree is stored: one vector of twelve-byte elements, each node before its children.
//!
//! An operator is known only after its left operand has been stored, so that one child comes
//! before its parent. The first node of such a chain keeps the child's *slot* in the grandparent:
//! it carries the label, and points on to the outermost operator. Trivia is not stored; it is what
//! lies between the tokens.

use alloc::vec::Vec;
use core::ops::Range;

use crate::raw::{Absent, Kind, Label, ProductionId, RawToken, RuleId};
use crate::tables::TablesRef;

/// What an element is, and so what its two numbers mean.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Form {
    /// Its start and end in the text.
    Token,
    /// The index after its last child; the outermost operator around it, or 0.
    Node,
    /// The index after its last child; its slot. A `Link` follows.
    Operator,
    /// The index of the operator's left operand.
    Link,
    /// A token that recovery skipped: its start and end.
    Skipped,
    /// Its offset, twice.
    MissingToken,
    MissingRule,
    MissingPart,
}

/// A label, a form and an id, from the high bits down. So the children that one accessor wants
/// are one range of tags.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Tag(pub u32);

impl Tag {
    pub const FORM_SHIFT: u32 = 16;
    pub const LABEL_SHIFT: u32 = 19;

    #[inline]
    pub const fn new(form: Form, id: u16, label: Label) -> Self {
        Self((label.0 as u32) << Self::LABEL_SHIFT | (form as u32) << Self::FORM_SHIFT | id as u32)
    }

    #[inline]
    pub fn is(self, form: Form) -> bool {
        self.0 >> Self::FORM_SHIFT & 7 == form as u32
    }

    #[inline]
    pub fn form(self) -> Form {
        match self.0 >> Self::FORM_SHIFT & 7 {
            0 => Form::Token,
            1 => Form::Node,
            2 => Form::Operator,
            3 => Form::Link,
            4 => Form::Skipped,
            5 => Form::MissingToken,
            6 => Form::MissingRule,
            _ => Form::MissingPart,
        }
    }

    #[inline]
    pub fn id(self) -> u16 {
        self.0 as u16
    }
}

#[derive(Clone, Copy)]
pub struct Element {
    pub tag: Tag,
    pub first: u32,
    pub second: u32,
}

impl Element {
    /// An element that stands for text, or for the lack of it.
    #[inline]
    pub fn leaf(form: Form, token: RawToken, label: Label) -> Self {
        Self {
            tag: Tag::new(form, token.kind.0, label),
            first: token.start as u32,
            second: token.end as u32,
        }
    }

    pub fn missing(what: Absent, at: usize) -> Self {
        let (form, id) = match what {
            Absent::Token(kind) => (Form::MissingToken, kind.0),
            Absent::Rule(rule) => (Form::MissingRule, rule.0),
            Absent::Part => (Form::MissingPart, 0),
        };
        Self::leaf(form, RawToken::empty(Kind(id), at), Label::NONE)
    }

    #[inline]
    pub fn token(self) -> RawToken {
        RawToken {
            kind: Kind(self.tag.id()),
            start: self.first as usize,
            end: self.second as usize,
        }
    }

    pub fn absent(self) -> Absent {
        match self.tag.form() {
            Form::MissingToken => Absent::Token(Kind(self.tag.id())),
            Form::MissingRule => Absent::Rule(RuleId(self.tag.id())),
            _ => Absent::Part,
        }
    }

    #[inline]
    pub fn covers_text(&self) -> bool {
        matches!(self.tag.form(), Form::Token | Form::Skipped)
    }
}

/// A tree, free of any one grammar's types.
#[derive(Clone)]
pub struct Flat<'s> {
    pub tables: TablesRef,
    pub source: &'s str,
    /// Never empty: the first is the root's slot.
    pub elements: Vec<Element>,
    /// The trivia, where lexing the text again from any token would not find it.
    pub trivia: Option<Vec<RawToken>>,
    /// The indices of the skipped and missing elements, in order.
    pub damage: Vec<u32>,
}

impl<'s> Flat<'s> {
    #[inline]
    pub fn new(
        tables: TablesRef,
        source: &'s str,
        elements: Vec<Element>,
        trivia: Option<Vec<RawToken>>,
        damage: Vec<u32>,
    ) -> Self {
        Self {
            tables,
            source,
            elements,
            trivia,
            damage,
        }
    }

    #[inline]
    pub fn at(&self, index: u32) -> Element {
        self.elements[index as usize]
    }

    /// The child that fills `slot`, and the slot after it.
    #[inline]
    pub fn child_at(&self, slot: u32) -> (u32, u32) {
        let element = self.at(slot);
        match (element.tag.is(Form::Node), element.second) {
            (true, 0) => (slot, element.first),
            (true, outermost) => (outermost, self.at(outermost).first),
            (false, _) => (slot, slot + 1),
        }
    }

    #[inline]
    pub fn production(&self, node: u32) -> ProductionId {
        ProductionId(self.at(node).tag.id())
    }

    #[inline]
    pub fn left_operand(&self, node: u32) -> Option<u32> {
        (self.at(node).tag.is(Form::Operator)).then(|| self.at(node + 1).first)
    }

    /// Where the children of `node` are, apart from a left operand.
    #[inline]
    pub fn slots(&self, node: u32) -> Range<u32> {
        let element = self.at(node);
        node + 1 + u32::from(element.tag.is(Form::Operator))..element.first
    }

    /// The indices of `node` and of everything below it.
    #[inline]
    pub fn extent(&self, node: u32) -> Range<usize> {
        let element = self.at(node);
        let is_operator = element.tag.is(Form::Operator);
        let start = if is_operator { element.second } else { node };
        start as usize..element.first as usize
    }

    /// From the first token of `node` to its last. Without any, the end of the token before it.
    #[inline]
    pub fn span(&self, node: u32) -> Range<usize> {
        let extent = self.extent(node);
        let is_leaf = |element: &&Element| {
            !matches!(element.tag.form(), Form::Node | Form::Operator | Form::Link)
        };
        let last = self.elements[..extent.end].iter().rfind(is_leaf);
        let end = last.map_or(0, |element| element.token().end);
        let first = self.elements[extent]
            .iter()
            .find(|element| element.covers_text());
        first.map_or(end, |element| element.token().start)..end
    }

    #[inline]
    pub fn is_damaged(&self, node: u32) -> bool {
        let extent = self.extent(node);
        let first = self
            .damage
            .partition_point(|&index| (index as usize) < extent.start);
        self.damage
            .get(first)
            .is_some_and(|&index| (index as usize) < extent.end)
    }
}
