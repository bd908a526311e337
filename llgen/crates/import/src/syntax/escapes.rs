//! Decodes the text of a literal, and of a set in square brackets.

use crate::charset::{CharSet, Member};

/// Why a literal or a set cannot be read.
pub struct Malformed(pub String);

/// The code points of `'..'`. They may include lone surrogates.
pub fn literal(quoted: &str) -> Result<Vec<u32>, Malformed> {
    let mut rest = &quoted[1..quoted.len() - 1];
    let mut points = Vec::new();
    while !rest.is_empty() {
        let point = code_point(&mut rest)?;
        match (points.last_mut(), point) {
            // ANTLR keeps a literal in UTF-16, where two surrogates are one character.
            (Some(high @ 0xd800..0xdc00), 0xdc00..0xe000) => {
                *high = 0x10000 + ((*high - 0xd800) << 10) + (point - 0xdc00)
            }
            _ => points.push(point),
        }
    }
    match points.is_empty() {
        true => Err(Malformed("it is empty".into())),
        false => Ok(points),
    }
}

/// The set `[..]`.
pub fn set(bracketed: &str) -> Result<CharSet, Malformed> {
    let mut rest = &bracketed[1..bracketed.len() - 1];
    if rest.is_empty() {
        return Err(Malformed("it is empty".into()));
    }
    let mut members = Vec::new();
    while !rest.is_empty() {
        if rest.starts_with(r"\p") || rest.starts_with(r"\P") {
            members.push(property(&mut rest)?);
            continue;
        }
        let first = code_point(&mut rest)?;
        let last = match rest.strip_prefix('-') {
            Some(after) if !after.is_empty() => {
                rest = after;
                code_point(&mut rest)?
            }
            _ => first,
        };
        members.extend(range(first, last)?);
    }
    Ok(CharSet::of(members))
}

pub fn range(first: u32, last: u32) -> Result<Option<Member>, Malformed> {
    match first <= last {
        true => Ok(Member::range(first, last)),
        false => Err(Malformed("a range ends before it begins".into())),
    }
}

/// Takes `\p{..}` or `\P{..}` from the front of `rest`.
fn property(rest: &mut &str) -> Result<Member, Malformed> {
    let is_name = |name: &str| {
        name.chars()
            .all(|c| c.is_alphanumeric() || "_-= ".contains(c))
    };
    let (sign, braces) = rest.split_at(2);
    let (name, after) = in_braces(braces)
        .filter(|(name, _)| is_name(name))
        .ok_or_else(|| {
            Malformed(format!(
                "`{sign}` needs a name in braces, as in `{sign}{{Lu}}`"
            ))
        })?;
    *rest = after;
    let negation = if sign == r"\P" { "^" } else { "" };
    // ANTLR adds these to Unicode's own properties.
    Ok(Member::Property(match name.to_lowercase().as_str() {
        "emojipresentation=emojidefault" => format!("{sign}{{Emoji_Presentation}}"),
        "emojipresentation=textdefault" => {
            format!(r"[{negation}\p{{Emoji}}--\p{{Emoji_Presentation}}]")
        }
        "alnum" => format!(r"[{negation}\p{{Alphabetic}}\p{{Nd}}]"),
        "blank" => format!(r"[{negation}\p{{Zs}}\t]"),
        "graph" => format!(r"[{negation}[^\p{{Z}}\p{{Cc}}\p{{Cn}}]]"),
        "print" => format!(r"[{negation}[^\p{{Zl}}\p{{Zp}}\p{{Cc}}\p{{Cn}}]]"),
        "xdigit" => format!(r"[{negation}\p{{Nd}}\p{{Hex_Digit}}]"),
        _ => format!("{sign}{{{name}}}"),
    }))
}

/// Takes one character or escape from the front of `rest`.
fn code_point(rest: &mut &str) -> Result<u32, Malformed> {
    let mut characters = rest.chars();
    let character = match characters.next() {
        Some('\\') => match characters.next() {
            Some('n') => '\n',
            Some('r') => '\r',
            Some('t') => '\t',
            Some('b') => '\u{8}',
            Some('f') => '\u{c}',
            Some('u') => {
                *rest = characters.as_str();
                return hexadecimal(rest);
            }
            Some(other) if other.is_alphanumeric() => {
                return Err(Malformed(format!("`\\{other}` is not an escape")));
            }
            other => other.unwrap_or('\\'),
        },
        other => other.unwrap_or_default(),
    };
    *rest = characters.as_str();
    Ok(character.into())
}

/// Takes what follows `\u` from the front of `rest`.
fn hexadecimal(rest: &mut &str) -> Result<u32, Malformed> {
    let malformed = || Malformed(r"`\u` needs four hex digits, or up to 10FFFF in braces".into());
    let (digits, after) = in_braces(rest)
        .or_else(|| rest.split_at_checked(4))
        .ok_or_else(malformed)?;
    *rest = after;
    let point = u32::from_str_radix(digits, 16).ok();
    point
        .filter(|&point| point <= char::MAX.into())
        .ok_or_else(malformed)
}

/// What is in the braces at the start of `text`, and what follows them.
fn in_braces(text: &str) -> Option<(&str, &str)> {
    text.strip_prefix('{')?.split_once('}')
}
