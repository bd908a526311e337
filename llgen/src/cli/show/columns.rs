//! Tables whose columns line up on a terminal.

use std::io::{self, Write};

use unicode_width::UnicodeWidthStr;

use super::text::{Style, visible};
use crate::render::Colour;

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

    pub fn write(&self, out: &mut dyn Write, colour: Colour) -> io::Result<()> {
        let widths = self.widths();
        for row in &self.rows {
            let height = row.iter().map(|cell| cell.lines.len()).max();
            for index in 0..height.unwrap_or(0) {
                // Spaces wait for text to follow them, so that no line ends in any.
                let mut spaces = 0;
                for (cell, width) in row.iter().zip(&widths) {
                    let text = cell.lines.get(index).map_or("", String::as_str);
                    if !text.is_empty() {
                        write!(out, "{}", " ".repeat(std::mem::take(&mut spaces)))?;
                        write!(out, "{}", cell.style.paint(text, colour))?;
                    }
                    spaces += width.saturating_sub(text.width()) + GAP;
                }
                writeln!(out)?;
            }
        }
        Ok(())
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
