//! What generated scanners call to look around an offset, and to go back to a shorter token.
//!
//! Each gives `None` where the tables have to decide. None of them lets a scanner read far in vain,
//! which only the tables can do in linear time.

use super::lines::{BOM, follows_line_end};
use super::memo::SHORT_REREAD;
use crate::raw::Kind;

/// The most bytes that a generated lookahead reads.
pub(super) const LOOKAHEAD_BYTES: usize = 512;

/// Whether `^` holds at `at`, unless that may be the start of the input.
#[inline]
pub fn is_line_start(bytes: &[u8], at: usize) -> Option<bool> {
    (at > BOM.len()).then(|| follows_line_end(bytes, at))
}

/// Whether `\b` holds at `at`, unless a character beside it is beyond ASCII.
#[inline]
pub fn is_word_boundary(bytes: &[u8], at: usize) -> Option<bool> {
    let is_word = |byte: Option<&u8>| match byte {
        Some(0x80..) => None,
        Some(byte) => Some(byte.is_ascii_alphanumeric() || *byte == b'_'),
        None => Some(false),
    };
    Some(is_word(bytes[..at].last())? != is_word(bytes.get(at))?)
}

/// The verdict of `lookahead` at `at`. That function also gives how far it has read.
#[inline]
pub fn matches_ahead(
    bytes: &[u8],
    at: usize,
    lookahead: impl FnOnce(&[u8], usize) -> Option<(bool, usize)>,
) -> Option<bool> {
    let is_inside_character = |byte: &u8| matches!(byte, 0x80..0xc0);
    let mut limit = bytes.len().min(at + LOOKAHEAD_BYTES);
    while bytes.get(limit).is_some_and(is_inside_character) {
        limit += 1;
    }
    let (matches, reach) = lookahead(&bytes[..limit], at)?;
    (reach < limit || limit == bytes.len()).then_some(matches)
}

/// The end of a `shorter` token, after a longer one has failed at `reach`.
#[inline]
pub fn rewind_to(shorter: Option<usize>, reach: usize) -> Option<usize> {
    shorter.filter(|end| reach <= end + SHORT_REREAD)
}

/// As [`rewind_to`], with the token's kind.
#[inline]
pub fn rewind(shorter: Option<(Kind, usize)>, reach: usize) -> Option<(Kind, usize)> {
    let (kind, end) = shorter?;
    Some((kind, rewind_to(Some(end), reach)?))
}

/// The result in a hidden mode where no token matches, and the scanner has read up to `reach`.
#[inline]
pub fn mismatch(reach: usize) -> Option<(Kind, usize)> {
    Some((Kind::UNKNOWN, reach))
}

/// As [`rewind`], in a hidden mode.
#[inline]
pub fn rewind_or_mismatch(shorter: Option<(Kind, usize)>, reach: usize) -> Option<(Kind, usize)> {
    match shorter {
        Some(_) => rewind(shorter, reach),
        None => mismatch(reach),
    }
}
