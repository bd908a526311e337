//! Errors at run time. Every view and token has a span, which gives them their place.

use std::ops::Range;

pub struct Fault {
    offset: usize,
    message: String,
}

impl Fault {
    pub fn new(span: Range<usize>, message: impl Into<String>) -> Self {
        let (offset, message) = (span.start, message.into());
        Self { offset, message }
    }

    pub fn render(&self, name: &str, source: &str) -> String {
        let before = &source[..self.offset];
        let line = before.matches('\n').count() + 1;
        let column = before.chars().rev().take_while(|&c| c != '\n').count() + 1;
        format!("error: {}\n --> {name}:{line}:{column}", self.message)
    }
}
