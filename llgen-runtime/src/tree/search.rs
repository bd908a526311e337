//! From an offset in the text to the token or the node there.

use alloc::vec::Vec;
use core::ops::Range;

use super::flat::Flat;
use crate::language::Language;
use crate::raw::RawToken;

impl Flat<'_> {
    /// The token that holds the byte at `offset`.
    pub fn token_at<L: Language>(&self, offset: usize) -> Option<RawToken> {
        let stored = self.first_token_ending_after(offset);
        let token = match stored.map(|index| self.at(index).token()) {
            Some(token) if token.start <= offset => token,
            _ => {
                let trivia = self.all_trivia::<L>();
                *trivia.get(trivia.partition_point(|token| token.end <= offset))?
            }
        };
        Some(token)
    }

    /// The smallest node whose span holds `range`, or else the root.
    pub fn covering(&self, range: Range<usize>) -> u32 {
        let node = if range.is_empty() {
            self.smallest_touching(range.start)
        } else {
            self.innermost_around(range)
        };
        node.unwrap_or(self.root())
    }

    /// The innermost node whose span holds `range`, which is not empty. That is the lowest common
    /// ancestor of the nearest tokens that reach its two ends.
    fn innermost_around(&self, range: Range<usize>) -> Option<u32> {
        let tokens = self.stored_tokens();
        let after =
            tokens.partition_point(|token| self.at(token.index).token().start <= range.start);
        let first = tokens[..after].last()?.index;
        let last = self.first_token_ending_after(range.end - 1)?;
        let mut ancestors = core::iter::successors(self.parent(first), |&node| self.parent(node));
        ancestors.find(|&node| self.extent(node).contains(&last))
    }

    /// The smallest node that starts at `offset`, ends there or runs across it. Such a node is
    /// empty, or it holds the byte on one side of `offset`. On a tie the byte after it wins.
    fn smallest_touching(&self, offset: usize) -> Option<u32> {
        if offset > self.source.len() {
            return None;
        }
        let empty = self.empty_nodes();
        let first = empty.partition_point(|&node| self.span(node).start < offset);
        if let Some(&node) = empty.get(first)
            && self.span(node).start == offset
        {
            return Some(node);
        }
        let bytes = [Some(offset), offset.checked_sub(1)].into_iter().flatten();
        bytes
            .filter_map(|byte| self.innermost_around(byte..byte + 1))
            .min_by_key(|&node| self.span(node).len())
    }

    /// The nodes that have an empty span and no node below them, in the order of the text.
    fn empty_nodes(&self) -> &[u32] {
        let is_innermost_empty = |&node: &u32| {
            self.span(node).is_empty() && !self.children(node).any(|child| self.at(child).is_node())
        };
        let build = || Vec::from_iter(self.nodes().filter(is_innermost_empty));
        self.indexes().empty_nodes.get(build)
    }

    fn first_token_ending_after(&self, offset: usize) -> Option<u32> {
        let tokens = self.stored_tokens();
        let first = tokens.partition_point(|token| self.at(token.index).token().end <= offset);
        Some(tokens.get(first)?.index)
    }
}
