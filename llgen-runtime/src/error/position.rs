//! Lines and columns.

use core::fmt;
use core::ops::Range;

/// How many bytes are counted at once. A count then fits in a byte, which lets the compiler count
/// sixteen or more bytes with one instruction.
const CHUNK: usize = 224;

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
    bytes: &'s [u8],
    offset: usize,
    position: LineColumn,
}

impl<'s> Locator<'s> {
    /// A locator at the start of `source`.
    pub fn new(source: &'s str) -> Self {
        Self {
            bytes: source.as_bytes(),
            offset: first_line_start(source),
            position: LineColumn { line: 1, column: 1 },
        }
    }

    /// The line and the column of `offset`, which is not before the last one asked for.
    pub fn locate(&mut self, offset: usize) -> LineColumn {
        let end = offset.clamp(self.offset, self.bytes.len());
        let mut last_chunk_with_line_end = None;
        for start in (self.offset..end).step_by(CHUNK) {
            let chunk = start..end.min(start + CHUNK);
            let line_ends = count_line_ends(self.bytes, chunk.clone());
            if line_ends > 0 {
                self.position.line += usize::from(line_ends);
                last_chunk_with_line_end = Some(chunk);
            }
        }
        if let Some(mut chunk) = last_chunk_with_line_end
            && let Some(line_end) = chunk.rfind(|&at| ends_line(self.bytes, at))
        {
            (self.offset, self.position.column) = (line_end + 1, 1);
        }
        for chunk in self.bytes[self.offset..end].chunks(CHUNK) {
            let starts = chunk.iter().map(|&byte| u8::from(starts_character(byte)));
            self.position.column += usize::from(starts.fold(0, u8::wrapping_add));
        }
        self.offset = end;
        self.position
    }
}

/// How many lines end in `chunk`, which is not empty and at most [`CHUNK`] bytes long.
fn count_line_ends(bytes: &[u8], chunk: Range<usize>) -> u8 {
    // The last byte of the text has none after it to be paired with.
    let paired = chunk.start..chunk.end.min(bytes.len() - 1);
    let ends_text = paired.end < chunk.end && ends_line(bytes, paired.end);
    let next = &bytes[paired.start + 1..=paired.end];
    let pairs = bytes[paired].iter().zip(next);
    let line_ends = pairs.map(|(&byte, &next)| u8::from(is_line_end(byte, next)));
    line_ends.fold(u8::from(ends_text), u8::wrapping_add)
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
