//! Holds a tree of ours to that of a judge.

use std::collections::HashMap;
use std::ops::Range;

/// A node of a tree.
#[derive(PartialEq, Eq)]
pub struct Node {
    /// The name of its production. A judge gives only a beginning of that, which may be empty.
    pub production: String,
    pub span: Range<usize>,
}

impl Node {
    /// Reads `PRODUCTION:START-END`, as a judge writes it.
    pub fn read(word: &str) -> Option<Self> {
        let (production, span) = word.split_once(':')?;
        let (start, end) = span.split_once('-')?;
        Some(Self {
            production: production.to_owned(),
            span: start.parse().ok()?..end.parse().ok()?,
        })
    }
}

/// An `Err` unless each of the judge's nodes of `text` is among `ours`.
pub fn compare(text: &str, ours: &[Node], theirs: &[Node]) -> Result<(), String> {
    let mut by_span = HashMap::<_, Vec<_>>::new();
    for node in ours {
        let productions = by_span.entry(&node.span).or_default();
        productions.push(&node.production);
    }
    let is_ours = |node: &Node| {
        let mut productions = by_span.get(&node.span).into_iter().flatten();
        productions.any(|own| own.starts_with(&node.production))
    };
    let missing: Vec<_> = theirs.iter().filter(|node| !is_ours(node)).collect();
    let Some(Node { production, span }) = missing.iter().min_by_key(|node| node.span.len()) else {
        return Ok(());
    };
    let line = 1 + text.get(..span.start).unwrap_or("").matches('\n').count();
    let (count, shortest) = (missing.len(), text.get(span.clone()).unwrap_or(""));
    Err(format!(
        "the tree lacks {count} of the judge's nodes, such as {production} `{shortest:.80}` in line {line}"
    ))
}
