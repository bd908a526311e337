//! A lexer that finds the strings itself, and leaves the other tokens to the generated `tokenize`.

use std::ops::Range;

use crate::bencode::{self, TokenKind};

/// The tokens of `source`. Text that is no token comes out as `Unknown`, which the parser reports.
pub fn tokens(source: &str) -> Vec<(TokenKind, Range<usize>)> {
    let mut tokens = Vec::new();
    let mut start = 0;
    while let Some((kind, length)) = first_token(&source[start..]) {
        tokens.push((kind, start..start + length));
        if kind == TokenKind::Unknown {
            break;
        }
        start += length;
    }
    tokens
}

/// The kind and the length of the token that `text` begins with.
fn first_token(text: &str) -> Option<(TokenKind, usize)> {
    if let Some(length) = string_length(text) {
        return Some((TokenKind::String, length));
    }
    let token = bencode::tokenize(text).next()?;
    Some((token.kind(), token.span().end))
}

/// The length of the string that `text` begins with, its count and its colon included.
fn string_length(text: &str) -> Option<usize> {
    let digits = text.bytes().take_while(u8::is_ascii_digit).count();
    let count: usize = text[..digits].parse().ok()?;
    let content = text[digits..].strip_prefix(':')?.get(..count)?;
    Some(digits + 1 + content.len())
}
