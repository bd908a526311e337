//! Errors at run time. Every view and token has a span, which gives them their place.

use std::ops::Range;

use crate::script::Tree;

pub struct Fault {
    offset: usize,
    message: String,
}

impl Fault {
    pub fn new(span: Range<usize>, message: impl Into<String>) -> Self {
        let (offset, message) = (span.start, message.into());
        Self { offset, message }
    }

    pub fn render(&self, name: &str, tree: &Tree) -> String {
        let (line, column) = tree.line_column(self.offset);
        format!("error: {}\n --> {name}:{line}:{column}", self.message)
    }
}
