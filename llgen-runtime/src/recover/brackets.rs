//! Which literals open and close a construct, judged by their text alone.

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

/// Whether `text` is a word, such as can open or close a block.
pub fn is_keyword(text: &str) -> bool {
    text.chars().all(char::is_alphabetic)
}
