//! Where lines begin, and how far they are indented.

/// Anything further into its line than this many bytes tells nothing by that line's indentation.
const MAX_COLUMN: usize = 1000;

pub fn is_line_end(byte: u8) -> bool {
    matches!(byte, b'\n' | b'\r')
}

/// The line that holds `offset`, up to there.
fn line_before(text: &str, offset: usize) -> Option<&[u8]> {
    let before = &text.as_bytes()[offset.saturating_sub(MAX_COLUMN)..offset];
    match before.iter().rposition(|&byte| is_line_end(byte)) {
        Some(end) => Some(&before[end + 1..]),
        None => (offset <= MAX_COLUMN).then_some(before),
    }
}

/// How many blanks begin the line that holds `offset`.
pub fn indentation(text: &str, offset: usize) -> Option<usize> {
    let line = line_before(text, offset)?;
    Some(line.len() - line.trim_ascii_start().len())
}

/// The same, if nothing else comes before `offset` on its line.
pub fn leading_column(text: &str, offset: usize) -> Option<usize> {
    let before = text.as_bytes()[..offset].iter().rev();
    let mut before = before.take(MAX_COLUMN).enumerate();
    match before.find(|(_, byte)| !matches!(byte, b' ' | b'\t')) {
        Some((column, &byte)) => is_line_end(byte).then_some(column),
        None => (offset <= MAX_COLUMN).then_some(offset),
    }
}
