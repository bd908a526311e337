//! From byte offsets to lines and columns and back, in logarithmic time even on a long line.
//!
//! The index holds the start of each line, and a running count of characters at regular intervals.
//! A column is the difference of two running counts. Lines and columns are those of
//! [`Locator`](crate::error::position::Locator), which needs no index but goes only forwards.

use alloc::vec;
use alloc::vec::Vec;

use crate::error::position::{LineColumn, ends_line, first_line_start, starts_character};

/// The distance in bytes between two running counts.
const INTERVAL: usize = 128;

/// What a column counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ColumnUnit {
    /// Characters, as errors do.
    Char,
    /// UTF-16 code units, as most editors do.
    Utf16,
}

impl ColumnUnit {
    /// The length of the character that begins with `byte`, or 0 if none does.
    fn width(self, byte: u8) -> usize {
        let is_surrogate_pair = self == Self::Utf16 && byte >= 0xF0;
        usize::from(starts_character(byte)) + usize::from(is_surrogate_pair)
    }

    fn count(self, bytes: &[u8]) -> usize {
        bytes.iter().map(|&byte| self.width(byte)).sum()
    }
}

/// The lines of one text. Each method must be given that same text.
#[derive(Clone, Debug)]
pub struct LineIndex {
    line_starts: Vec<usize>,
    /// For each multiple of [`INTERVAL`], the characters that start before that offset.
    chars: Vec<usize>,
    /// The same in UTF-16 code units.
    utf16: Vec<usize>,
}

impl LineIndex {
    /// The index of `text`, made in linear time.
    pub fn new(text: &str) -> Self {
        let bytes = text.as_bytes();
        let mut line_starts = vec![first_line_start(text)];
        let line_ends = (0..bytes.len()).filter(|&offset| ends_line(bytes, offset));
        line_starts.extend(line_ends.map(|offset| offset + 1));
        let running_counts = |unit: ColumnUnit| {
            let (mut counts, mut total) = (vec![0], 0);
            for interval in bytes.chunks_exact(INTERVAL) {
                total += unit.count(interval);
                counts.push(total);
            }
            counts
        };
        Self {
            line_starts,
            chars: running_counts(ColumnUnit::Char),
            utf16: running_counts(ColumnUnit::Utf16),
        }
    }

    /// The line that holds `offset`, from 1.
    pub fn line(&self, offset: usize) -> usize {
        let started = self.line_starts.partition_point(|&start| start <= offset);
        // A byte order mark lies before the start of the first line.
        started.max(1)
    }

    /// The line and the column of `offset`. An offset after the end of the text is that end.
    pub fn line_column(&self, text: &str, offset: usize, unit: ColumnUnit) -> LineColumn {
        let offset = offset.clamp(self.line_starts[0], text.len());
        let line = self.line(offset);
        let before = |offset| self.count_before(text, offset, unit);
        let column = 1 + before(offset) - before(self.line_starts[line - 1]);
        LineColumn { line, column }
    }

    /// The offset of the character at `position`, or the end of its line if that is too short.
    /// `None` if the text has no such line, or if the column is 0.
    pub fn offset(&self, text: &str, position: LineColumn, unit: ColumnUnit) -> Option<usize> {
        let start = *self.line_starts.get(position.line.checked_sub(1)?)?;
        let next_start = self.line_starts.get(position.line).copied();
        let line = &text[start..next_start.unwrap_or(text.len())];
        let end = start + line.trim_end_matches(['\r', '\n']).len();

        let before_line = self.count_before(text, start, unit);
        let wanted = before_line.saturating_add(position.column.checked_sub(1)?);
        let counts = self.counts(unit);
        let interval = counts.partition_point(|&count| count <= wanted) - 1;
        let mut count = counts[interval];
        let found = (interval * INTERVAL..end).find(|&offset| {
            count += unit.width(text.as_bytes()[offset]);
            count > wanted
        });
        Some(found.unwrap_or(end))
    }

    /// The length of the characters that start before `offset`.
    fn count_before(&self, text: &str, offset: usize, unit: ColumnUnit) -> usize {
        let interval = offset / INTERVAL;
        self.counts(unit)[interval] + unit.count(&text.as_bytes()[interval * INTERVAL..offset])
    }

    fn counts(&self, unit: ColumnUnit) -> &[usize] {
        match unit {
            ColumnUnit::Char => &self.chars,
            ColumnUnit::Utf16 => &self.utf16,
        }
    }
}
