//! The builder that makes a tree's elements.

use alloc::vec::Vec;

use super::flat::{Element, Form, Tag};
use crate::builder::{Builder, Step};
use crate::raw::{Label, ProductionId, RawToken};

/// Elements reserved for a short input, at most: enough that it needs no second allocation.
const SHORT_INPUT_ELEMENTS: usize = 512;
/// For a long input, four bytes are reserved for each of its own.
const INPUT_BYTES_PER_ELEMENT: usize = size_of::<Element>() / 4;

/// The parts of a tree. They are the fields of the same names in `Flat`.
pub struct Built {
    pub elements: Vec<Element>,
    pub damage: Vec<u32>,
    pub trivia: Option<Vec<RawToken>>,
}

/// The tokens among `elements`, skipped ones included.
pub fn stored_tokens(elements: &[Element]) -> impl Iterator<Item = RawToken> {
    elements
        .iter()
        .copied()
        .filter(Element::covers_text)
        .map(Element::token)
}

pub struct TreeBuilder {
    pub elements: Vec<Element>,
}

impl TreeBuilder {
    #[inline]
    pub fn for_input(len: usize) -> Self {
        let short = (len.min(SHORT_INPUT_ELEMENTS) * 4 + 16).min(SHORT_INPUT_ELEMENTS);
        let elements = Vec::with_capacity(short.max(len / INPUT_BYTES_PER_ELEMENT));
        Self { elements }
    }

    #[inline]
    pub fn next_index(&self) -> u32 {
        self.elements.len() as u32
    }

    /// As `rewind`, to a position that may lie inside a chain of operators.
    pub fn roll_back(&mut self, position: usize) {
        for index in (position..self.elements.len()).rev() {
            let operator = self.elements[index];
            if operator.tag.is(Form::Operator) && (operator.second as usize) < position {
                let operand = self.elements[index + 1].first;
                self.elements[operator.second as usize].second = if operand == operator.second {
                    0
                } else {
                    operand
                };
            }
        }
        self.rewind(position);
    }

    #[inline(always)]
    fn push(&mut self, tag: Tag, first: u32, second: u32) {
        self.elements.push(Element { tag, first, second });
    }
}

impl Builder for TreeBuilder {
    /// The node's index.
    type Mark = u32;

    // Calls in the place of this and `open` would cost Lua's `parse` a tenth more instructions.
    #[inline(always)]
    fn token(&mut self, token: RawToken, label: Label) -> Step {
        self.elements.push(Element::leaf(Form::Token, token, label));
        Ok(())
    }

    #[inline(always)]
    fn open(&mut self, production: ProductionId, label: Label, _: usize) -> u32 {
        let node = self.next_index();
        self.push(Tag::new(Form::Node, production.0, label), 0, 0);
        node
    }

    #[inline]
    fn wrap(&mut self, production: ProductionId, operand: u32) -> u32 {
        let node = self.next_index();
        let inner = self.elements[operand as usize];
        let is_chain = inner.tag.is(Form::Operator);
        let slot = if is_chain { inner.second } else { operand };
        self.elements[slot as usize].second = node;
        self.push(Tag::new(Form::Operator, production.0, Label::NONE), 0, slot);
        self.push(Tag::new(Form::Link, 0, Label::NONE), operand, 0);
        node
    }

    #[inline]
    fn close(&mut self, _: ProductionId, node: u32) -> Step {
        let end = self.next_index();
        if let Some(element) = self.elements.get_mut(node as usize) {
            element.first = end;
        }
        Ok(())
    }

    #[inline]
    fn leaf(&mut self, production: ProductionId, label: Label, token: RawToken) -> Step {
        let node = Element {
            tag: Tag::new(Form::Node, production.0, label),
            first: self.next_index().wrapping_add(2),
            second: 0,
        };
        self.elements
            .extend_from_slice(&[node, Element::leaf(Form::Token, token, Label::NONE)]);
        Ok(())
    }

    #[inline]
    fn retag(&mut self, production: ProductionId, node: u32) {
        if let Some(element) = self.elements.get_mut(node as usize) {
            element.tag.0 = element.tag.0 & !u32::from(u16::MAX) | u32::from(production.0);
        }
    }

    fn relabel(&mut self, position: usize, label: Label) {
        let tag = &mut self.elements[position].tag;
        *tag = Tag::new(Form::Node, tag.0 as u16, label);
    }

    #[inline]
    fn position(&self) -> usize {
        self.elements.len()
    }

    #[inline]
    fn rewind(&mut self, position: usize) {
        self.elements.truncate(position);
    }

    fn restart(&mut self) -> Step {
        self.elements.clear();
        Ok(())
    }
}
