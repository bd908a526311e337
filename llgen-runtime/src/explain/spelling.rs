//! What the text of a literal suggests of its part in a language. Messages and recovery know
//! nothing else.

/// The character that opens what `closer` closes.
pub fn opener_of(closer: &str) -> Option<char> {
    closer.chars().find_map(|c| match c {
        ')' => Some('('),
        ']' => Some('['),
        '}' => Some('{'),
        _ => None,
    })
}

pub fn is_opener(text: &str) -> bool {
    text.contains(['(', '[', '{'])
}

pub fn is_separator(text: &str) -> bool {
    matches!(text, "," | ";")
}

/// Whether `text` is a word, such as can open or close a block.
pub fn is_keyword(text: &str) -> bool {
    text.chars().all(char::is_alphabetic)
}

/// Whether `text` looks like a slip for `literal`, as `=` does for `==`, and `whlie` for `while`.
#[inline]
pub fn is_slip_for(text: &[u8], literal: &str) -> bool {
    let bytes = literal.as_bytes();
    // Any short name is one letter away from some keyword.
    let is_long = text.len().min(bytes.len()) > 2;
    let is_misspelt = text.len().abs_diff(bytes.len()) <= 1
        && (text.eq_ignore_ascii_case(bytes) || is_long && is_one_off(text, bytes));
    let is_half = bytes.len() == 2 * text.len() && bytes.split_at(text.len()) == (text, text);
    (is_misspelt || is_half) && is_misspelt == is_keyword(literal)
}

/// Whether one byte more, less or changed, or two swapped, is all that sets them apart.
fn is_one_off(left: &[u8], right: &[u8]) -> bool {
    let same = left.iter().zip(right).take_while(|(a, b)| a == b).count();
    match (&left[same..], &right[same..]) {
        ([a, b, left @ ..], [c, d, right @ ..]) if (a, b) == (d, c) && left == right => true,
        ([_, left @ ..], [_, right @ ..]) if left == right => true,
        ([_, longer @ ..], shorter) if longer == shorter => true,
        (shorter, [_, longer @ ..]) => longer == shorter,
        _ => false,
    }
}
