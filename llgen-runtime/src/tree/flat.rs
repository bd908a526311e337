//! How a tree is stored: one vector of twelve-byte elements, each node before its children.
//!
//! An operator is known only after its left operand has been stored, so that one child comes
//! before its parent. The first node of such a chain keeps the child's *slot* in the grandparent:
//! it carries the label, and points on to the outermost operator. Trivia is not stored; it is what
//! lies between the tokens.

use alloc::borrow::{Cow, ToOwned};
use alloc::vec::Vec;
use core::ops::Range;

use super::indexes::{Indexes, Lazy};
use super::lines::LineIndex;
use crate::raw::{Absent, Kind, Label, ProductionId, RawToken, RuleId};
use crate::tables::TablesRef;

/// What an element is, and so what its fields `first` and `second` mean.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Form {
    /// A token. The fields are its start and its end in the text.
    Token,
    /// A node. `first` is the index after its last child. `second` is the index of the outermost
    /// operator whose chain of left operands ends in this node, or 0 if there is none.
    Node,
    /// The node of a binary or postfix operator. `first` is the index after its last child, and
    /// `second` is its slot. The next element is a `Link`.
    Operator,
    /// `first` is the index of the left operand of the operator before it.
    Link,
    /// A token that recovery skipped. The fields are its start and its end in the text.
    Skipped,
    /// A token that recovery assumed. Both fields are the end of the token before it.
    MissingToken,
    /// A rule that recovery assumed. The fields are those of `MissingToken`.
    MissingRule,
    /// A group or a list that recovery assumed. The fields are those of `MissingToken`.
    MissingPart,
}

/// A label, a form and an id, from the high bits down. In this order, the children that one
/// accessor wants have consecutive tags.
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
    pub fn is_node(&self) -> bool {
        matches!(self.tag.form(), Form::Node | Form::Operator)
    }

    /// Whether it is a token, be it an empty or a skipped one.
    #[inline]
    pub fn covers_text(&self) -> bool {
        matches!(self.tag.form(), Form::Token | Form::Skipped)
    }
}

/// A tree, free of any one grammar's types.
#[derive(Clone)]
pub struct Flat<'s> {
    pub tables: TablesRef,
    pub source: Cow<'s, str>,
    /// Never empty: the first is the root's slot.
    pub elements: Vec<Element>,
    /// The trivia, if the text and the stored tokens do not tell it.
    pub trivia: Option<Vec<RawToken>>,
    /// The indices of the skipped and missing elements, in order.
    pub damage: Vec<u32>,
    /// Lookups fill these, so the other fields must not change after the first lookup.
    indexes: Lazy<Indexes>,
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
            source: Cow::Borrowed(source),
            elements,
            trivia,
            damage,
            indexes: Lazy::default(),
        }
    }

    /// The same tree, with a copy of the text.
    pub fn into_owned(self) -> Flat<'static> {
        let source = Cow::Owned(self.source.into_owned());
        Flat {
            tables: self.tables,
            source,
            elements: self.elements,
            trivia: self.trivia,
            damage: self.damage,
            indexes: self.indexes,
        }
    }

    /// Makes it the tree of a copy of `text`, for which it has got new elements.
    #[inline]
    pub fn set_source(&mut self, text: &str) {
        text.clone_into(self.source.to_mut());
        self.indexes = Lazy::default();
    }

    pub fn indexes(&self) -> &Indexes {
        self.indexes.get(Indexes::default)
    }

    pub fn lines(&self) -> &LineIndex {
        self.indexes().lines.get(|| LineIndex::new(&self.source))
    }

    /// The index of the root.
    #[inline]
    pub fn root(&self) -> u32 {
        self.child_at(0).0
    }

    /// The indices of all nodes, in the order in which they are stored.
    pub fn nodes(&self) -> impl Iterator<Item = u32> {
        (0..self.elements.len() as u32).filter(|&index| self.at(index).is_node())
    }

    #[inline]
    pub fn between(&self, indices: Range<u32>) -> &[Element] {
        &self.elements[indices.start as usize..indices.end as usize]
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

    /// The indices of the children of `node`, in order.
    #[inline]
    pub fn children(&self, node: u32) -> ChildIndices<'_> {
        ChildIndices {
            tree: self,
            left_operand: self.left_operand(node),
            slots: self.slots(node),
        }
    }

    /// The indices of `node` and of everything below it.
    #[inline]
    pub fn extent(&self, node: u32) -> Range<u32> {
        let element = self.at(node);
        let is_operator = element.tag.is(Form::Operator);
        let start = if is_operator { element.second } else { node };
        start..element.first
    }

    #[inline]
    pub fn is_damaged(&self, node: u32) -> bool {
        let extent = self.extent(node);
        let first = self.damage.partition_point(|&index| index < extent.start);
        self.damage
            .get(first)
            .is_some_and(|&index| index < extent.end)
    }
}

/// The iterator of [`Flat::children`].
#[derive(Clone)]
pub struct ChildIndices<'t> {
    pub tree: &'t Flat<'t>,
    left_operand: Option<u32>,
    slots: Range<u32>,
}

impl Iterator for ChildIndices<'_> {
    type Item = u32;

    #[inline]
    fn next(&mut self) -> Option<u32> {
        self.left_operand.take().or_else(|| {
            let slot = self.slots.next()?;
            let (child, next_slot) = self.tree.child_at(slot);
            self.slots.start = next_slot;
            Some(child)
        })
    }
}
