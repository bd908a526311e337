//! From offsets in bytes to places in a pane of the page, which counts UTF-16 units and has no CR.

use std::ops::Range;

use llgen_lsp::Highlighted;
use llgen_model::source::Source;
use llgen_model::span::Span;
use serde::Serialize;

use crate::show::text::place_of;

/// The start and the end of a text in a pane.
pub type Extent = [u32; 2];

/// For each byte of a text and for its end, the place in the pane.
pub struct Pane(Vec<u32>);

/// A place in a grammar.
#[derive(Serialize)]
pub struct Place {
    /// `file:line:column`
    name: String,
    /// Absent in an included file.
    extent: Option<Extent>,
}

/// The pane of a grammar, which shows its root file.
pub struct GrammarPane<'a> {
    pub source: &'a Source,
    pub root: Pane,
}

impl Pane {
    pub fn new(text: &str) -> Self {
        let (mut places, mut place) = (Vec::with_capacity(text.len() + 1), 0);
        for c in text.chars() {
            places.resize(places.len() + c.len_utf8(), place);
            if c != '\r' {
                place += c.len_utf16() as u32;
            }
        }
        places.push(place);
        Self(places)
    }

    pub fn extent(&self, bytes: Range<usize>) -> Extent {
        [bytes.start, bytes.end].map(|offset| self.0[offset.min(self.0.len() - 1)])
    }

    pub fn colours(&self, highlights: Vec<Highlighted>) -> Vec<(Extent, &'static str)> {
        let colour = |it: Highlighted| (self.extent(it.range), it.kind);
        highlights.into_iter().map(colour).collect()
    }
}

impl<'a> GrammarPane<'a> {
    pub fn new(source: &'a Source) -> Self {
        let root = Pane::new(&source.text);
        Self { source, root }
    }

    pub fn extent(&self, span: Span) -> Option<Extent> {
        let is_shown = self.source.is_in_root(span);
        is_shown.then(|| self.root.extent(span.start..span.end))
    }

    pub fn place(&self, span: Span) -> Place {
        Place {
            name: place_of(self.source, span),
            extent: self.extent(span),
        }
    }
}
