//! Where nodes are in the text.
//!
//! A node stores no span. Its first and last tokens are nearly always a few elements away, so they
//! are found by looking. Only a long run of elements without a token needs the index of tokens.

use alloc::vec::Vec;
use core::ops::Range;

use super::flat::{Element, Flat, Form};
use super::indexes::StoredToken;

/// How many elements a lookup reads before it turns to the index.
const NEAR: u32 = 64;

impl Flat<'_> {
    /// From the first token of `node` to its last.
    #[inline]
    pub fn span(&self, node: u32) -> Range<usize> {
        let elements = self.between(self.extent(node));
        let near = elements.len().min(NEAR as usize);
        let is_token = |element: &&Element| element.covers_text();
        if let Some(first) = elements[..near].iter().find(is_token)
            && let Some(last) = elements[elements.len() - near..].iter().rfind(is_token)
        {
            return first.token().start..last.token().end;
        }
        self.span_of_any(node)
    }

    /// The span of a node that may be empty, or may have its tokens far from its ends.
    #[cold]
    fn span_of_any(&self, node: u32) -> Range<usize> {
        let extent = self.extent(node);
        match (self.token_from(extent.start), self.token_before(extent.end)) {
            (Some(first), Some(last)) if first <= last => {
                self.at(first).token().start..self.at(last).token().end
            }
            _ => {
                let offset = self.offset_of_empty(extent.start);
                offset..offset
            }
        }
    }

    /// The offset of a child without tokens, whose elements begin at `index`.
    ///
    /// It is the start of the next token if a node around the child begins with that token, and
    /// otherwise the end of the token before. Either way the child lies within its parent.
    pub fn offset_of_empty(&self, index: u32) -> usize {
        let previous = self.token_before(index);
        if let Some(next) = self.token_from(index) {
            let gap = previous.map_or(0, |previous| previous + 1)..next;
            let first_opened = if gap.end - gap.start <= NEAR {
                self.first_opened(gap)
            } else {
                self.stored_tokens()[self.count_tokens_before(next)].first_opened
            };
            if first_opened <= index {
                return self.at(next).token().start;
            }
        }
        previous.map_or(0, |previous| self.at(previous).token().end)
    }

    /// The index of the first token at `index` or after it.
    #[inline]
    pub fn token_from(&self, index: u32) -> Option<u32> {
        let rest = &self.elements[index as usize..];
        let mut near = rest.iter().take(NEAR as usize);
        match near.position(Element::covers_text) {
            Some(distance) => Some(index + distance as u32),
            None if rest.len() <= NEAR as usize => None,
            None => {
                let token = self.stored_tokens().get(self.count_tokens_before(index))?;
                Some(token.index)
            }
        }
    }

    /// The index of the last token before `index`.
    #[inline]
    pub fn token_before(&self, index: u32) -> Option<u32> {
        let start = index.saturating_sub(NEAR);
        let mut near = self.between(start..index).iter();
        match near.rposition(Element::covers_text) {
            Some(distance) => Some(start + distance as u32),
            None if start == 0 => None,
            None => {
                let last = self.count_tokens_before(index).checked_sub(1)?;
                Some(self.stored_tokens()[last].index)
            }
        }
    }

    /// All tokens but trivia, in order.
    pub fn stored_tokens(&self) -> &[StoredToken] {
        self.indexes().stored_tokens.get(|| {
            let mut tokens = Vec::new();
            let mut gap_start = 0;
            for index in 0..self.elements.len() as u32 {
                if self.at(index).covers_text() {
                    tokens.push(StoredToken {
                        index,
                        first_opened: self.first_opened(gap_start..index),
                    });
                    gap_start = index + 1;
                }
            }
            tokens
        })
    }

    #[cold]
    fn count_tokens_before(&self, index: u32) -> usize {
        self.stored_tokens()
            .partition_point(|token| token.index < index)
    }

    /// [`StoredToken::first_opened`] of the token after `gap`, the elements since the last token.
    fn first_opened(&self, mut gap: Range<u32>) -> u32 {
        let token = gap.end;
        let holds_token = |&slot: &u32| {
            let (_, next_slot) = self.child_at(slot);
            self.at(slot).tag.is(Form::Node) && next_slot > token
        };
        gap.find(holds_token).unwrap_or(token)
    }
}
