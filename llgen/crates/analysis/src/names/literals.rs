//! Names for literals that the grammar does not name.

use super::words::Words;

/// The parts of a literal that its name tells of.
const PARTS: usize = 6;

/// The names that a literal's kind of token may have, the best first.
pub fn kinds(text: &str) -> Vec<String> {
    let suffix = if is_word(text) { "Kw" } else { "" };
    let name = describe(text) + suffix;
    if !text.contains(char::is_uppercase) {
        return vec![name];
    }
    let case = match text.contains(char::is_lowercase) {
        true => "Title",
        false => "Upper",
    };
    vec![name.clone(), format!("{case}{name}")]
}

/// `If`, `DotDot`, `HashInclude`.
pub fn describe(text: &str) -> String {
    match text {
        "->" => return "Arrow".into(),
        "=>" => return "FatArrow".into(),
        _ if is_word(text) => return Words::of(text).camel(),
        _ => {}
    }
    let mut name = String::new();
    let mut rest = text;
    for _ in 0..PARTS {
        let Some(first) = rest.chars().next() else {
            break;
        };
        let after_word = rest.trim_start_matches(char::is_alphanumeric);
        let length = (rest.len() - after_word.len()).max(first.len_utf8());
        let (part, after) = rest.split_at(length);
        match sign(first) {
            Some(sign) => name += sign,
            None if first.is_ascii_control() => name += &format!("U{:04x}", u32::from(first)),
            None => name += &Words::of(part).camel(),
        }
        rest = after;
    }
    name
}

fn is_word(text: &str) -> bool {
    let is_inner = |c: char| c.is_alphanumeric() || matches!(c, '_' | '-' | ' ');
    text.starts_with(char::is_alphabetic)
        && text.ends_with(char::is_alphanumeric)
        && text.chars().all(is_inner)
}

fn sign(c: char) -> Option<&'static str> {
    Some(match c {
        '\t' => "Tab",
        '\n' => "Newline",
        '\r' => "Cr",
        ' ' => "Space",
        '!' => "Bang",
        '"' => "DoubleQuote",
        '#' => "Hash",
        '$' => "Dollar",
        '%' => "Percent",
        '&' => "Amp",
        '\'' => "Quote",
        '(' => "LParen",
        ')' => "RParen",
        '*' => "Star",
        '+' => "Plus",
        ',' => "Comma",
        '-' => "Minus",
        '.' => "Dot",
        '/' => "Slash",
        ':' => "Colon",
        ';' => "Semicolon",
        '<' => "Lt",
        '=' => "Eq",
        '>' => "Gt",
        '?' => "Question",
        '@' => "At",
        '[' => "LBracket",
        '\\' => "Backslash",
        ']' => "RBracket",
        '^' => "Caret",
        '_' => "Underscore",
        '`' => "Backtick",
        '{' => "LBrace",
        '|' => "Pipe",
        '}' => "RBrace",
        '~' => "Tilde",
        '¬' => "Not",
        '×' => "Times",
        '÷' => "Divide",
        '…' => "Ellipsis",
        '←' => "LeftArrow",
        '→' => "RightArrow",
        '↔' => "LeftRightArrow",
        '⇒' => "DoubleArrow",
        '∀' => "ForAll",
        '∃' => "Exists",
        '∈' => "ElementOf",
        '∧' => "Wedge",
        '∨' => "Vee",
        '≠' => "NotEqual",
        '≤' => "LessOrEqual",
        '≥' => "GreaterOrEqual",
        _ => return None,
    })
}
