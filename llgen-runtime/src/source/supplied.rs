//! Reads the tokens from a user's own lexer.

use crate::raw::{Kind, RawToken};

/// The token at `index`, which moves past it. After the last comes the end of a text of `len`
/// bytes, or the `cut`.
#[inline]
pub fn next(tokens: &[RawToken], index: &mut usize, len: usize, cut: Option<usize>) -> RawToken {
    match (tokens.get(*index), cut) {
        (Some(&token), _) if cut.is_none_or(|cut| token.end <= cut) => {
            *index += 1;
            token
        }
        (_, Some(cut)) => RawToken::empty(Kind::UNKNOWN, cut),
        (_, None) => RawToken::empty(Kind::END, len),
    }
}

/// The end of the last of `tokens` that has text, or 0.
pub fn last_end(tokens: &[RawToken]) -> usize {
    let last = tokens.iter().rfind(|token| token.start < token.end);
    last.map_or(0, |token| token.end)
}
