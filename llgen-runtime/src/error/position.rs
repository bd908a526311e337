//! Lines and columns.

use core::fmt;

/// Both count from 1. A column is a character, and a leading byte order mark is none.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct LineColumn {
    /// The line.
    pub line: usize,
    /// The column.
    pub column: usize,
}

impl fmt::Display for LineColumn {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.line, self.column)
    }
}

/// Finds the places of ascending offsets in one pass over the text.
pub struct Locator<'s> {
    bytes: &'s [u8],
    offset: usize,
    place: LineColumn,
}

impl<'s> Locator<'s> {
    /// A locator at the start of `source`.
    pub fn new(source: &'s str) -> Self {
        Self {
            bytes: source.as_bytes(),
            offset: source.len() - source.strip_prefix('\u{feff}').unwrap_or(source).len(),
            place: LineColumn { line: 1, column: 1 },
        }
    }

    /// The place of `offset`, which is not before the last one asked for.
    pub fn locate(&mut self, offset: usize) -> LineColumn {
        while self.offset < offset.min(self.bytes.len()) {
            let byte = self.bytes[self.offset];
            self.offset += 1;
            let is_lone_return = byte == b'\r' && self.bytes.get(self.offset) != Some(&b'\n');
            if byte == b'\n' || is_lone_return {
                self.place.line += 1;
                self.place.column = 1;
            } else if !is_continuation(byte) {
                self.place.column += 1;
            }
        }
        self.place
    }
}

fn is_continuation(byte: u8) -> bool {
    byte & 0xC0 == 0x80
}
