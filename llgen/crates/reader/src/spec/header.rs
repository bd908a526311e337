//! Tells what kind of file a text is and what it includes, without parsing it, so even if it is
//! broken.

use llgen_model::ron::{Piece, pieces};

/// The word that a grammar file begins with.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FileKind {
    Grammar,
    /// Rules and tokens for a grammar to include.
    Part,
}

/// The kind of `file`, if it begins with `Grammar(` or `Part(`.
pub fn file_kind(file: &str) -> Option<FileKind> {
    match opening_word(file)?.as_str() {
        "Grammar" => Some(FileKind::Grammar),
        "Part" => Some(FileKind::Part),
        _ => None,
    }
}

/// Whether `file` begins with a bare `(`, as a grammar may.
pub fn is_nameless(file: &str) -> bool {
    opening_word(file).is_some_and(|word| word.is_empty()) && file.contains('(')
}

/// The word before the first `(`, unless anything else stands there.
fn opening_word(file: &str) -> Option<String> {
    let (mut word, mut in_attribute) = (String::new(), false);
    for (piece, _) in pieces(file) {
        match piece {
            // RON lets `#![enable(..)]` stand before the value.
            Piece::Other('#') => in_attribute = true,
            _ if in_attribute => in_attribute = piece != Piece::Other(']'),
            Piece::Other('(') => break,
            Piece::Other(c) if c.is_alphabetic() => word.push(c),
            _ => return None,
        }
    }
    Some(word)
}

/// Whether `file` is a `Part(..)`, which has no parser of its own.
pub fn is_part(file: &str) -> bool {
    file_kind(file) == Some(FileKind::Part)
}

/// The strings in the list after `include:`.
pub fn included_paths(file: &str) -> Vec<String> {
    const OPENING: &str = "include:[";
    if !file.contains("include") {
        return Vec::new();
    }
    let mut pieces = pieces(file);
    let mut recent = String::new();
    while !recent.ends_with(OPENING) {
        match pieces.next() {
            Some((Piece::Other(c), _)) => recent.push(c),
            Some((Piece::String(_), _)) => recent.clear(),
            None => return Vec::new(),
        }
    }
    let list =
        pieces.take_while(|(piece, _)| matches!(piece, Piece::String(_) | Piece::Other(',')));
    list.filter_map(|(_, span)| ron::from_str(&file[span.range()]).ok())
        .collect()
}
