//! tree-sitter, on any of its languages. Its parser is made outside the timing, as a user keeps one.

use std::hint::black_box;

use harness::contestant::{Job, lap};
use tree_sitter::{InputEdit, Language, Parser, Point, Tree};

pub fn sound(language: Language, text: &str) -> Job<'_> {
    whole(language, text, |tree| !tree.root_node().has_error())
}

/// Its grammars allow more than the languages do, so it need not find the mistake.
pub fn broken(language: Language, text: &str) -> Job<'_> {
    whole(language, text, |_| true)
}

fn whole(language: Language, text: &str, is_right: fn(Tree) -> bool) -> Job<'_> {
    let mut parser = parser(&language);
    Box::new(move || lap(|| black_box(parser.parse(text, None)).is_some_and(is_right)))
}

/// Times telling the old tree of the edit, and parsing again with that tree's help.
pub fn incremental<'t>(language: Language, before: &str, after: &'t str) -> Job<'t> {
    let mut parser = parser(&language);
    let unedited = parser.parse(before, None);
    let edit = difference(before.as_bytes(), after.as_bytes());
    Box::new(move || {
        let mut old = unedited.clone()?;
        lap(|| {
            old.edit(&edit);
            black_box(parser.parse(after, Some(&old))).is_some()
        })
    })
}

fn parser(language: &Language) -> Parser {
    let mut parser = Parser::new();
    let outcome = parser.set_language(language);
    outcome.expect("Cargo.lock holds versions that fit together");
    parser
}

/// The smallest single edit that turns `before` into `after`.
fn difference(before: &[u8], after: &[u8]) -> InputEdit {
    let start = before.iter().zip(after).take_while(|(a, b)| a == b).count();
    let from_the_end = before[start..]
        .iter()
        .rev()
        .zip(after[start..].iter().rev());
    let kept = from_the_end.take_while(|(a, b)| a == b).count();
    let (old_end, new_end) = (before.len() - kept, after.len() - kept);
    InputEdit {
        start_byte: start,
        old_end_byte: old_end,
        new_end_byte: new_end,
        start_position: end_of(&before[..start]),
        old_end_position: end_of(&before[..old_end]),
        new_end_position: end_of(&after[..new_end]),
    }
}

fn end_of(text: &[u8]) -> Point {
    Point {
        row: text.iter().filter(|&&byte| byte == b'\n').count(),
        column: text.iter().rev().take_while(|&&byte| byte != b'\n').count(),
    }
}
