//! Fills lines with the items of an array.

use std::fmt::{Display, Write};

use super::WIDTH;

/// Items that take no more columns than this stay on the line of their brackets.
const SHORT: usize = 40;
/// The columns for items in a field of a static.
const FULL: usize = WIDTH - 8;

/// The items so far, each with a comma and then a space or a line end.
#[derive(Default)]
pub struct Lines {
    text: String,
    /// Where the last line starts in `text`.
    line_start: usize,
}

impl Lines {
    pub fn push(&mut self, item: &dyn Display) {
        let start = self.text.len();
        write!(self.text, "{item}, ").expect("a string takes any text");
        if start > 0 && self.text.len() - self.line_start > FULL {
            self.text.replace_range(start - 1..start, "\n");
            self.line_start = start;
        }
    }

    pub fn in_brackets(self) -> String {
        match self.text.strip_suffix(", ") {
            None => String::from("[]"),
            Some(items) if items.len() <= SHORT => format!("[{items}]"),
            Some(_) => format!("[\n{}]", super::indent(self.text.trim_end())),
        }
    }
}
