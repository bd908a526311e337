//! The ranges to fold and to select, from the shape of the tree alone.

use std::collections::BTreeMap;
use std::iter;
use std::ops::Range;

use llgen_runtime::Child;

use super::parsed::{Node, Parsed};
use crate::service::Fold;

/// At most one fold begins on a line: that of the outermost node.
pub fn folds(parsed: &Parsed) -> Vec<Fold> {
    let mut by_first_line = BTreeMap::new();
    let nodes = parsed.tree.root().descendants();
    for fold in nodes
        .filter_map(|node| node_fold(parsed, node))
        .chain(comment_folds(parsed))
    {
        if fold.first_line < fold.last_line {
            by_first_line.entry(fold.first_line).or_insert(fold);
        }
    }
    by_first_line.into_values().collect()
}

/// A node folds if a token of its own is on its first line. That leaves out mere lists, such as a
/// block of statements, whose first item would otherwise seem to hold the others.
fn node_fold(parsed: &Parsed, node: Node<'_>) -> Option<Fold> {
    let document = &parsed.document;
    let own_token = node.children().find_map(|child| match child {
        Child::Token(token) if !token.text().trim().is_empty() => Some(token),
        _ => None,
    })?;
    let start = node.span().start;
    let end = start + node.text().trim_end().len();
    let (first_line, mut last_line) = (document.line(start), document.line(end));
    if first_line == last_line || document.line(own_token.span().start) != first_line {
        return None;
    }
    // A closer such as `}` or `end` stays in sight, if it begins its line.
    let last = parsed.tree.token_at(end - 1)?;
    if parsed.language.is_literal(last) && begins_line(&document.text, last.span().start) {
        last_line -= 1;
    }
    Some(Fold {
        first_line,
        last_line,
        is_comment: false,
    })
}

/// Comments that begin their lines fold together with those right above them.
fn comment_folds(parsed: &Parsed) -> Vec<Fold> {
    let document = &parsed.document;
    let mut folds: Vec<Fold> = Vec::new();
    for comment in (parsed.tree.tokens()).filter(|&token| parsed.language.is_comment(token)) {
        let start = comment.span().end - comment.text().trim_start().len();
        let first_line = document.line(start);
        let last_line = document.line(start + comment.text().trim().len());
        let is_alone = begins_line(&document.text, start);
        match folds.last_mut() {
            Some(run) if is_alone && run.last_line + 1 == first_line => run.last_line = last_line,
            _ if is_alone || first_line < last_line => folds.push(Fold {
                first_line,
                last_line,
                is_comment: true,
            }),
            _ => {}
        }
    }
    folds
}

fn begins_line(text: &str, offset: usize) -> bool {
    let before = text[..offset].trim_end_matches([' ', '\t']);
    before.is_empty() || before.ends_with(['\r', '\n'])
}

pub fn selections(parsed: &Parsed, offset: usize) -> Vec<Range<usize>> {
    let tree = &parsed.tree;
    let touching = [Some(offset), offset.checked_sub(1)].into_iter().flatten();
    let token = (touching.filter_map(|at| tree.token_at(at)))
        .find(|token| !token.text().trim().is_empty())
        .map(|token| token.span());
    let innermost = token.clone().unwrap_or(offset..offset);
    let node = tree.covering(innermost.clone());
    let nodes = iter::once(node).chain(node.ancestors()).map(Node::span);
    // The root does not hold the trivia at either end of the text.
    let around = nodes.filter(|span| span.start <= innermost.start && innermost.end <= span.end);
    let whole = iter::once(0..parsed.document.text.len());
    let mut ranges = Vec::from_iter(token.into_iter().chain(around).chain(whole));
    ranges.dedup();
    ranges
}
