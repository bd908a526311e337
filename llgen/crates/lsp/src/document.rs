//! One version of a file's text, and the lines and columns by which an editor points into it.

use std::cell::OnceCell;
use std::ops::Range;
use std::path::PathBuf;

use llgen_runtime::__private::{ColumnUnit, LineColumn, LineIndex};

pub const BYTE_ORDER_MARK: &str = "\u{feff}";

/// Its lines end in LF, CRLF or a lone CR. An edit makes a new document.
#[derive(Debug)]
pub struct Document {
    pub path: PathBuf,
    /// The same for every way to spell `path`.
    pub identity: PathBuf,
    /// Absent if the text comes from the disk.
    pub buffer: Option<Buffer>,
    pub text: String,
    lines: OnceCell<LineIndex>,
    line_end: OnceCell<&'static str>,
}

/// How the editor knows a file that it has open.
#[derive(Clone, Debug)]
pub struct Buffer {
    pub name: String,
    pub version: i32,
}

/// The encoding whose code units a column counts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Encoding {
    Utf8,
    #[default]
    Utf16,
    Utf32,
}

/// Both numbers count from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Position {
    pub line: usize,
    pub column: usize,
}

impl Encoding {
    pub fn length(self, text: &str) -> usize {
        match self {
            Self::Utf8 => text.len(),
            Self::Utf16 => text.chars().map(char::len_utf16).sum(),
            Self::Utf32 => text.chars().count(),
        }
    }

    /// What the line index counts for it. Bytes need no counting.
    fn unit(self) -> Option<ColumnUnit> {
        match self {
            Self::Utf8 => None,
            Self::Utf16 => Some(ColumnUnit::Utf16),
            Self::Utf32 => Some(ColumnUnit::Char),
        }
    }
}

impl Document {
    pub fn new(path: PathBuf, identity: PathBuf, buffer: Option<Buffer>, text: String) -> Self {
        Self {
            path,
            identity,
            buffer,
            text,
            lines: OnceCell::new(),
            line_end: OnceCell::new(),
        }
    }

    /// This document with `text` in place of `range`.
    pub fn edited(&self, range: Range<usize>, text: &str, buffer: Buffer) -> Self {
        let text = [&self.text[..range.start], text, &self.text[range.end..]].concat();
        Self::new(self.path.clone(), self.identity.clone(), Some(buffer), text)
    }

    /// The line that holds `offset`, from 0.
    pub fn line(&self, offset: usize) -> usize {
        self.lines().line(offset) - 1
    }

    /// An offset between CR and LF has no position, and counts as the one before the CR.
    pub fn position(&self, offset: usize, encoding: Encoding) -> Position {
        let mut offset = offset.min(self.text.len());
        if offset > 0 && self.text.as_bytes()[offset - 1..].starts_with(b"\r\n") {
            offset -= 1;
        }
        let line = self.line(offset);
        let column = match encoding.unit() {
            None => offset - self.line_start(line),
            Some(_) if offset == 0 => 0,
            Some(unit) => {
                let counted = self.lines().line_column(&self.text, offset, unit).column;
                counted - 1 + self.uncounted_columns(line)
            }
        };
        Position { line, column }
    }

    /// A column past the end of its line gives that end, a line past the last one gives the end of
    /// the text, and the middle of a character gives its start.
    pub fn offset(&self, Position { line, column }: Position, encoding: Encoding) -> usize {
        let Some(unit) = encoding.unit() else {
            let end = self.indexed_offset(line, usize::MAX, ColumnUnit::Char);
            let mut offset = self.line_start(line).saturating_add(column).min(end);
            while !self.text.is_char_boundary(offset) {
                offset -= 1;
            }
            return offset;
        };
        match column.checked_sub(self.uncounted_columns(line)) {
            Some(column) => self.indexed_offset(line, column, unit),
            None => 0,
        }
    }

    /// What its first line ends in. Every edit asks, and that line may be the whole file.
    pub fn line_end(&self) -> &'static str {
        self.line_end.get_or_init(|| {
            let rest = self.text.trim_start_matches(|c| c != '\r' && c != '\n');
            let mut line_ends = ["\r\n", "\r"].into_iter();
            line_ends.find(|end| rest.starts_with(end)).unwrap_or("\n")
        })
    }

    fn lines(&self) -> &LineIndex {
        self.lines.get_or_init(|| LineIndex::new(&self.text))
    }

    fn line_start(&self, line: usize) -> usize {
        match line {
            0 => 0,
            _ => self.indexed_offset(line, 0, ColumnUnit::Char),
        }
    }

    fn indexed_offset(&self, line: usize, column: usize, unit: ColumnUnit) -> usize {
        let (line, column) = (line.saturating_add(1), column.saturating_add(1));
        let position = LineColumn { line, column };
        (self.lines().offset(&self.text, position, unit)).unwrap_or(self.text.len())
    }

    /// The line index gives a byte order mark no column, but an editor that sends one does.
    fn uncounted_columns(&self, line: usize) -> usize {
        usize::from(line == 0 && self.text.starts_with(BYTE_ORDER_MARK))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn positions_count_code_units_from_any_kind_of_line_end() {
        let text = "\u{feff}a😀\r\né\r\r\n\nz";
        let document = Document::new("a".into(), "a".into(), None, text.into());
        let lines = [(0, "\u{feff}a😀"), (10, "é"), (13, ""), (15, ""), (16, "z")];
        for encoding in [Encoding::Utf8, Encoding::Utf16, Encoding::Utf32] {
            for (line, (start, content)) in lines.into_iter().enumerate() {
                for end in (0..=content.len()).filter(|&end| content.is_char_boundary(end)) {
                    let column = encoding.length(&content[..end]);
                    let position = Position { line, column };
                    assert_eq!(document.position(start + end, encoding), position);
                    assert_eq!(document.offset(position, encoding), start + end);
                }
                let beyond = Position { line, column: 99 };
                assert_eq!(document.offset(beyond, encoding), start + content.len());
            }
            let below = Position { line: 9, column: 0 };
            assert_eq!(document.offset(below, encoding), text.len());
            assert_eq!(
                document.position(9, encoding),
                document.position(8, encoding)
            );
        }
        let inside = |column| Position { line: 0, column };
        assert_eq!(document.offset(inside(3), Encoding::Utf16), 4);
        assert_eq!(document.offset(inside(6), Encoding::Utf8), 4);
    }
}
