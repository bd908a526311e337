//! The escapes of RON strings.

/// What the escape at the start of `text` stands for, and its length, unless RON does not know it.
/// A backslash that joins two lines stands for nothing.
pub fn unescape(text: &str) -> Option<(Option<char>, usize)> {
    let rest = text.strip_prefix('\\')?;
    if rest.starts_with('\n') || rest.starts_with("\r\n") {
        let next_line = rest.trim_start_matches([' ', '\t', '\n', '\r']);
        return Some((None, text.len() - next_line.len()));
    }
    let (character, length) = match rest.chars().next()? {
        own @ ('\'' | '"' | '\\') => (own, 2),
        'n' => ('\n', 2),
        'r' => ('\r', 2),
        't' => ('\t', 2),
        '0' => ('\0', 2),
        'x' => from_bytes(text)?,
        'u' => from_code_point(text)?,
        _ => return None,
    };
    Some((Some(character), length))
}

/// How much of `text` to quote as the escape that [`unescape`] refused.
pub fn length_of_unknown(text: &str) -> usize {
    let rest = &text[1..];
    let after = match rest.strip_prefix(['u', 'x']) {
        Some(digits) => {
            digits.trim_start_matches(|c: char| c.is_ascii_hexdigit() || "{}".contains(c))
        }
        None => rest.strip_prefix(|_| true).unwrap_or(rest),
    };
    text.len() - after.len()
}

/// A character as its bytes in UTF-8: `\xc3\xa9`.
fn from_bytes(text: &str) -> Option<(char, usize)> {
    let (mut bytes, mut rest) = (Vec::new(), text);
    while bytes.len() < 4 {
        let (digits, after) = rest.strip_prefix(r"\x")?.split_at_checked(2)?;
        bytes.push(u8::try_from(hexadecimal(digits)?).ok()?);
        rest = after;
        if let Ok(character) = str::from_utf8(&bytes) {
            return Some((character.chars().next()?, text.len() - rest.len()));
        }
    }
    None
}

/// A character as its number: `\u{e9}`.
fn from_code_point(text: &str) -> Option<(char, usize)> {
    let (digits, rest) = text.strip_prefix(r"\u{")?.split_once('}')?;
    Some((
        char::from_u32(hexadecimal(digits)?)?,
        text.len() - rest.len(),
    ))
}

fn hexadecimal(digits: &str) -> Option<u32> {
    if digits.len() > 6 || digits.starts_with('+') {
        return None;
    }
    u32::from_str_radix(digits, 16).ok()
}
