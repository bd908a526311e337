//! The keywords and punctuation that can stand at the cursor.

use std::collections::BTreeSet;
use std::ops::Range;

use super::parsed::Parsed;
use crate::service::{Completion, CompletionKind};

pub fn completions(parsed: &Parsed, offset: usize) -> Vec<Completion> {
    let Some(replaces) = typed_so_far(parsed, offset) else {
        return Vec::new();
    };
    let language = &parsed.language;
    let expected = language
        .parser
        .expected_at(&parsed.document.text, replaces.start);
    let literals =
        (expected.iter()).filter_map(|&kind| language.grammar.tokens[kind].literal.as_ref());
    // A contextual token may have the text of another.
    let texts = BTreeSet::from_iter(literals.filter(|text| !text.trim().is_empty()));
    let completions = texts.into_iter().map(|text| Completion {
        text: text.clone(),
        kind: CompletionKind::of_literal(text),
        replaces: replaces.clone(),
    });
    completions.collect()
}

/// The start of a token that a completion would finish, which may be empty. `None` in a comment,
/// a string or the like.
fn typed_so_far(parsed: &Parsed, offset: usize) -> Option<Range<usize>> {
    let Some(token) = offset
        .checked_sub(1)
        .and_then(|last| parsed.tree.token_at(last))
    else {
        return Some(offset..offset);
    };
    let language = &parsed.language;
    let typed = &parsed.document.text[token.span().start..offset];
    let is_inside = offset < token.span().end;
    let is_word = typed.chars().all(|c| c.is_alphanumeric() || c == '_');
    if language.is_comment(token) && (is_inside || !typed.ends_with(['\r', '\n'])) {
        None
    } else if token.text().trim().is_empty() {
        Some(offset..offset)
    } else if is_word || (is_inside && language.is_literal(token)) {
        Some(token.span().start..offset)
    } else {
        (!is_inside).then_some(offset..offset)
    }
}
