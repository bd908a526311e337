//! Where tokens stand on the page, and what their indentation tells of a missing closer.

use alloc::vec::Vec;

use super::pairs::Pair;
use crate::error::position::{LineColumn, Locator};
use crate::raw::{Kind, RawToken};

pub struct Layout<'a> {
    tokens: &'a [RawToken],
    /// Where each token starts.
    places: Vec<LineColumn>,
}

impl<'a> Layout<'a> {
    pub fn new(source: &str, tokens: &'a [RawToken]) -> Self {
        let mut locator = Locator::new(source);
        let places = tokens.iter().map(|token| locator.locate(token.start));
        let places = places.collect();
        Self { tokens, places }
    }

    pub fn place(&self, token: RawToken) -> LineColumn {
        let is_before = |other: &RawToken| other.start < token.start;
        self.places[self.tokens.partition_point(is_before)]
    }

    /// The column of the first token on the line of `token`.
    fn indentation(&self, token: RawToken) -> usize {
        let line = self.place(token).line;
        self.places[self.places.partition_point(|place| place.line < line)].column
    }

    /// The opener that really lacks its `closer`, when the parse finds that `outer` does.
    ///
    /// A block without its closer takes that of the block around it, and so on outwards. It shows
    /// as the first of `pairs` whose closer is indented less than its opener.
    pub fn thief(&self, pairs: &[Pair], outer: RawToken, closer: Kind) -> Option<RawToken> {
        let is_thief = |pair: &&Pair| {
            pair.closer.kind == closer
                && pair.opener.start > outer.start
                && self.place(pair.closer).column < self.indentation(pair.opener)
        };
        pairs.iter().find(is_thief).map(|pair| pair.opener)
    }
}
