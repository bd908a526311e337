//! Markdown tables, padded so that they read well in a terminal too.

use std::fmt;
use std::time::Duration;

/// Columns of words, aligned left, and then columns of figures, aligned right.
pub struct Table {
    word_columns: usize,
    /// The first holds the headings.
    rows: Vec<Vec<String>>,
}

impl Table {
    pub fn new<const N: usize>(
        words: [&str; N],
        figures: impl IntoIterator<Item: ToString>,
    ) -> Self {
        let mut table = Self {
            word_columns: N,
            rows: Vec::new(),
        };
        table.row(words, figures);
        table
    }

    pub fn row<const N: usize>(
        &mut self,
        words: [&str; N],
        figures: impl IntoIterator<Item: ToString>,
    ) {
        let figures = figures.into_iter().map(|figure| figure.to_string());
        let cells = words.into_iter().map(str::to_owned).chain(figures);
        self.rows
            .push(cells.map(|cell| cell.replace('|', "\\|")).collect());
    }

    fn width(&self, column: usize) -> usize {
        let widths = self.rows.iter().map(|row| row[column].chars().count());
        widths.fold(1, usize::max)
    }
}

impl fmt::Display for Table {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let widths: Vec<_> = (0..self.rows[0].len()).map(|at| self.width(at)).collect();
        for (number, row) in self.rows.iter().enumerate() {
            for (column, (cell, &width)) in row.iter().zip(&widths).enumerate() {
                if column < self.word_columns {
                    write!(f, "| {cell:width$} ")?;
                } else {
                    write!(f, "| {cell:>width$} ")?;
                }
            }
            writeln!(f, "|")?;
            if number == 0 {
                for (column, width) in widths.iter().enumerate() {
                    let end = if column < self.word_columns { '-' } else { ':' };
                    write!(f, "|{}{end}", "-".repeat(width + 1))?;
                }
                writeln!(f, "|")?;
            }
        }
        Ok(())
    }
}

/// A time in the unit that suits it.
pub fn time(time: Duration) -> String {
    match time.as_nanos() {
        nanos @ 0..1_000 => format!("{nanos} ns"),
        nanos @ 1_000..1_000_000 => format!("{:.1} µs", nanos as f64 / 1e3),
        nanos @ 1_000_000..1_000_000_000 => format!("{:.1} ms", nanos as f64 / 1e6),
        _ => format!("{:.2} s", time.as_secs_f64()),
    }
}

/// A number of bytes in the unit that suits it.
pub fn size(bytes: u64) -> String {
    match bytes {
        0..1_000 => format!("{bytes} B"),
        1_000..1_000_000 => format!("{:.0} kB", bytes as f64 / 1e3),
        _ => format!("{:.1} MB", bytes as f64 / 1e6),
    }
}
