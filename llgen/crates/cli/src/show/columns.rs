//! Tables whose columns line up on a terminal.

use unicode_width::UnicodeWidthStr;

use super::text::{Style, visible};
use llgen_model::render::Colour;

/// A table that is wider is better shown in another form.
pub const PAGE_WIDTH: usize = 160;
/// The spaces between two columns.
const GAP: usize = 2;
/// A wider cell pushes the rest of its own line along, and no other.
const WIDEST: usize = 80;

pub struct Columns {
    rows: Vec<Vec<Cell>>,
}

#[derive(Clone, Default)]
pub struct Cell {
    lines: Vec<String>,
    style: Style,
}

impl Cell {
    /// `words` with spaces between them, on as many lines of `width` as they need.
    pub fn wrapped(words: impl IntoIterator<Item: AsRef<str>>, width: usize) -> Self {
        let mut lines: Vec<String> = Vec::new();
        for word in words {
            let word = visible(word.as_ref());
            match lines.last_mut() {
                Some(line) if line.width() + word.width() < width => line.extend([" ", &word]),
                _ => lines.push(word),
            }
        }
        let style = Style::Plain;
        Self { lines, style }
    }

    pub fn styled(self, style: Style) -> Self {
        Self { style, ..self }
    }

    fn width(&self) -> usize {
        let widths = self.lines.iter().map(|line| line.width());
        widths.max().unwrap_or(0).min(WIDEST)
    }
}

impl<T: AsRef<str>> From<T> for Cell {
    fn from(text: T) -> Self {
        Self {
            lines: vec![visible(text.as_ref())],
            style: Style::Plain,
        }
    }
}

impl Columns {
    pub fn new(headings: impl IntoIterator<Item: Into<Cell>>) -> Self {
        let mut columns = Self { rows: Vec::new() };
        let headings = headings.into_iter();
        columns.push(headings.map(|heading| heading.into().styled(Style::Heading)));
        columns
    }

    pub fn push(&mut self, row: impl IntoIterator<Item: Into<Cell>>) {
        self.rows.push(row.into_iter().map(Into::into).collect());
    }

    pub fn fits_page(&self) -> bool {
        self.widths().iter().map(|width| width + GAP).sum::<usize>() <= PAGE_WIDTH
    }

    pub fn text(&self, colour: Colour) -> String {
        let widths = self.widths();
        let mut text = String::new();
        for row in &self.rows {
            let height = row.iter().map(|cell| cell.lines.len()).max();
            for index in 0..height.unwrap_or(0) {
                for (cell, width) in row.iter().zip(&widths) {
                    let line = cell.lines.get(index).map_or("", String::as_str);
                    text += &cell.style.paint(line, colour);
                    text += &" ".repeat(width.saturating_sub(line.width()) + GAP);
                }
                text.truncate(text.trim_end_matches(' ').len());
                text.push('\n');
            }
        }
        text
    }

    fn widths(&self) -> Vec<usize> {
        let mut widths = vec![0; self.rows[0].len()];
        for row in &self.rows {
            for (width, cell) in widths.iter_mut().zip(row) {
                *width = cell.width().max(*width);
            }
        }
        widths
    }
}
