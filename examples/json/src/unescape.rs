//! Decodes string tokens. The lexer has already checked the form of each escape.

use std::fmt;
use std::ops::Range;

use crate::syntax::Token;

/// A `\u` escape that is half of a surrogate pair, without the other half.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LoneSurrogate {
    /// The bytes of the escape.
    pub span: Range<usize>,
}

impl fmt::Display for LoneSurrogate {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "half of a surrogate pair at byte {}", self.span.start)
    }
}

impl std::error::Error for LoneSurrogate {}

/// The length of `\u0041`.
const UNIT: usize = 6;

pub fn string(token: Token) -> Result<String, LoneSurrogate> {
    let quoted = token.text();
    let mut rest = &quoted[1..quoted.len() - 1];
    if !rest.as_bytes().contains(&b'\\') {
        return Ok(rest.to_owned());
    }
    let mut decoded = String::with_capacity(rest.len());
    while let Some(backslash) = rest.find('\\') {
        decoded.push_str(&rest[..backslash]);
        rest = &rest[backslash..];
        let Some((c, length)) = escape(rest) else {
            let start = token.span().end - 1 - rest.len();
            let span = start..start + UNIT;
            return Err(LoneSurrogate { span });
        };
        decoded.push(c);
        rest = &rest[length..];
    }
    Ok(decoded + rest)
}

/// The character that the escape at the start of `text` stands for, and the escape's length.
fn escape(text: &str) -> Option<(char, usize)> {
    let c = match text.as_bytes()[1] {
        b'u' => {
            let units = [0, UNIT].into_iter().map_while(|at| unit(&text[at..]));
            let c = char::decode_utf16(units).next()?.ok()?;
            return Some((c, c.len_utf16() * UNIT));
        }
        b'b' => '\u{8}',
        b'f' => '\u{c}',
        b'n' => '\n',
        b'r' => '\r',
        b't' => '\t',
        itself => char::from(itself),
    };
    Some((c, 2))
}

/// The UTF-16 unit of the `\u` escape at the start of `text`.
fn unit(text: &str) -> Option<u16> {
    u16::from_str_radix(&text.strip_prefix("\\u")?[..4], 16).ok()
}
