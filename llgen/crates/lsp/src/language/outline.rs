//! The nodes that the grammar's `outline` selects, with their names.

use std::ops::Range;

use llgen_runtime::Visit;

use super::parsed::{Node, Parsed};
use super::selectors::Selection;
use crate::service::OutlineEntry;

/// The most characters of a name.
const NAME_LENGTH: usize = 100;
/// How far into a node its name is sought. Without a limit, nested nodes would take quadratic time.
const NAME_SEARCH_STEPS: usize = 200;

pub fn outline(parsed: &Parsed) -> Vec<OutlineEntry> {
    let entries = parsed.tree.root().descendants().filter_map(|node| {
        let mut selections = parsed.language.selectors.outline[node.production()].iter();
        selections.find_map(|selection| entry(parsed, node, selection))
    });
    entries.collect()
}

/// `None` if the node lacks its name, as it may after an error.
fn entry(parsed: &Parsed, node: Node<'_>, selection: &Selection) -> Option<OutlineEntry> {
    let name_range = match selection.child {
        Some(child) => child.spans(node).reduce(|all, next| all.start..next.end)?,
        None => first_name(parsed, node)?,
    };
    let text = &parsed.document.text[name_range.clone()];
    let start = String::from_iter(text.trim_start().chars().take(NAME_LENGTH));
    let name = Vec::from_iter(start.split_whitespace()).join(" ");
    (!name.is_empty()).then(|| OutlineEntry {
        name,
        kind: selection.kind,
        extent: node.span(),
        name_range,
    })
}

/// The first token that is no literal, or else the very first.
fn first_name(parsed: &Parsed, node: Node<'_>) -> Option<Range<usize>> {
    let tokens = node
        .walk()
        .take(NAME_SEARCH_STEPS)
        .filter_map(|visit| match visit {
            Visit::Token(token) if !token.text().trim().is_empty() => Some(token),
            _ => None,
        });
    let name = tokens.min_by_key(|&token| parsed.language.is_literal(token))?;
    Some(name.span())
}
