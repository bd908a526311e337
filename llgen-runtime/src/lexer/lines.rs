//! Says what a line end is: a LF, a CR and a LF together, or a CR alone.

/// Whether a line end finishes just before `at`.
#[inline]
pub fn follows_line_end(bytes: &[u8], at: usize) -> bool {
    matches!(bytes[..at].last(), Some(b'\n' | b'\r')) && !splits_crlf(bytes, at)
}

/// Whether a line end begins at `at`, or the input ends there.
#[inline]
pub fn is_line_end(bytes: &[u8], at: usize) -> bool {
    matches!(bytes.get(at), None | Some(b'\n' | b'\r')) && !splits_crlf(bytes, at)
}

#[inline]
fn splits_crlf(bytes: &[u8], at: usize) -> bool {
    bytes[..at].last() == Some(&b'\r') && bytes.get(at) == Some(&b'\n')
}

/// The byte order mark, which is trivia at the start of the input.
pub(super) const BOM: &str = "\u{feff}";
