//! Lines and columns.

use core::fmt;

/// How many bytes are counted at once. A count then fits in a byte, which lets the compiler count
/// sixteen or more bytes with one instruction.
const CHUNK: usize = 64;

/// A position in a text. Both numbers count from 1, and a leading byte order mark takes no column.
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

/// Finds the lines and columns of ascending offsets in one pass over the text.
pub struct Locator<'s> {
    source: &'s str,
    offset: usize,
    position: LineColumn,
}

impl<'s> Locator<'s> {
    /// A locator at the start of `source`.
    pub fn new(source: &'s str) -> Self {
        Self {
            source,
            offset: first_line_start(source),
            position: LineColumn { line: 1, column: 1 },
        }
    }

    /// The line and the column of `offset`, which is not before the last one asked for.
    pub fn locate(&mut self, offset: usize) -> LineColumn {
        let bytes = self.source.as_bytes();
        let mut end = offset.max(self.offset).min(bytes.len());
        while !self.source.is_char_boundary(end) {
            end += 1;
        }
        // The last line end so far is before `bound`.
        let (mut at, mut bound) = (self.offset, self.offset);
        while at < end {
            let (line_ends, len) = match bytes[at..end].first_chunk() {
                Some(chunk) => (count_line_ends(chunk), CHUNK),
                None => (ends_line(bytes, at).into(), 1),
            };
            at += len;
            self.position.line += usize::from(line_ends);
            bound = if line_ends > 0 { at } else { bound };
        }
        if let Some(line_end) = (self.offset..bound).rfind(|&at| ends_line(bytes, at)) {
            (self.offset, self.position.column) = (line_end + 1, 1);
        }
        let line = &self.source[self.offset..end];
        self.position.column += line.chars().count();
        self.offset = end;
        self.position
    }
}

/// How many lines end in `chunk`, apart from its last byte, which only tells a lone CR from CRLF.
fn count_line_ends(chunk: &[u8; CHUNK + 1]) -> u8 {
    let line_ends = (0..CHUNK).map(|at| u8::from(is_line_end(chunk[at], chunk[at + 1])));
    line_ends.fold(0, u8::wrapping_add)
}

/// It has no branches, so that the loop around it can be vectorised.
#[inline]
fn is_line_end(byte: u8, next: u8) -> bool {
    (byte == b'\n') | ((byte == b'\r') & (next != b'\n'))
}

/// The offset of line 1, column 1: after the byte order mark, if there is one.
pub fn first_line_start(source: &str) -> usize {
    source.len() - source.strip_prefix('\u{feff}').unwrap_or(source).len()
}

/// Whether the byte at `offset` is the last of a line end, which is LF, CRLF or a lone CR.
pub fn ends_line(bytes: &[u8], offset: usize) -> bool {
    is_line_end(bytes[offset], bytes.get(offset + 1).copied().unwrap_or(0))
}

/// Whether `byte` is the first of a character in UTF-8.
#[inline]
pub fn starts_character(byte: u8) -> bool {
    byte & 0xC0 != 0x80
}

/// The last boundary between two characters of `source` that is not after `offset`.
pub fn boundary_before(source: &str, offset: usize) -> usize {
    let boundary = (0..=offset.min(source.len())).rfind(|&at| source.is_char_boundary(at));
    boundary.unwrap_or(0)
}
