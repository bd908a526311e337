//! Holds the lookups of a tree to what a plain walk from its root finds.

use std::collections::HashSet;
use std::ops::Range;

use llgen_runtime::{Child, Language, Node, RecoveredTree, Root, Token, Visit};

/// Checks every lookup at every node, offset and range of `tree`.
pub fn check<R: Root>(tree: &RecoveredTree<'_, R>) {
    let (root, source) = (tree.root(), tree.source());
    let start = stored_tokens(root).first().map_or(0, |t| t.span().start);
    check_node(root, &mut Vec::new(), start);
    assert_eq!((root.prev_sibling(), root.next_sibling()), (None, None));

    let nodes = Vec::from_iter(root.descendants().map(|node| (node, node.span())));
    #[expect(clippy::mutable_key_type, reason = "a node hashes by identity")]
    let distinct: HashSet<_> = root.descendants().chain(root.descendants()).collect();
    assert_eq!(distinct.len(), nodes.len());

    let tokens = Vec::from_iter(tree.tokens());
    assert_eq!(String::from_iter(tokens.iter().map(|t| t.text())), source);
    let stored = stored_tokens(root);
    assert!(tokens.iter().filter(|t| stored.contains(t)).eq(&stored));

    for start in 0..source.len() + 2 {
        let holder = tokens.iter().find(|token| token.span().contains(&start));
        assert_eq!(
            tree.token_at(start),
            holder.copied(),
            "{start} in {source:?}"
        );
        for end in start..source.len() + 2 {
            check_covering(tree, &nodes, start..end);
        }
    }
}

fn stored_tokens<L: Language>(node: Node<'_, L>) -> Vec<Token<'_, L>> {
    let tokens = node.walk().filter_map(|visit| match visit {
        Visit::Token(token) | Visit::Error(token) => Some(token),
        _ => None,
    });
    tokens.collect()
}

/// `start` is where the span of `node` must start.
fn check_node<'t, L: Language>(node: Node<'t, L>, ancestors: &mut Vec<Node<'t, L>>, start: usize) {
    let context = *ancestors.first().unwrap_or(&node);
    assert_eq!(node.parent(), ancestors.last().copied());
    assert!(node.ancestors().eq(ancestors.iter().rev().copied()));
    let tokens = stored_tokens(node);
    assert_eq!(node.first_token(), tokens.first().copied());
    assert_eq!(node.last_token(), tokens.last().copied());
    let end = tokens.last().map_or(start, |token| token.span().end);
    assert_eq!(node.span(), start..end, "{node} in {context}");
    assert_eq!(
        String::from_iter(node.tokens().map(Token::text)),
        node.text()
    );

    ancestors.push(node);
    let mut siblings = Vec::new();
    // Where a child without tokens stands.
    let mut at = start;
    for child in node.children() {
        match child {
            Child::Node(child) => {
                let first = stored_tokens(child).first().copied();
                check_node(child, ancestors, first.map_or(at, |t| t.span().start));
                siblings.push(child);
            }
            Child::Missing(missing) => assert_eq!(missing.offset(), at, "in {context}"),
            Child::Token(_) | Child::Error(_) => {}
        }
        assert!(at <= child.span().start && child.span().end <= end);
        at = child.span().end;
    }
    ancestors.pop();

    for (index, child) in siblings.iter().enumerate() {
        assert_eq!(child.prev_sibling(), siblings[..index].last().copied());
        assert_eq!(child.next_sibling(), siblings.get(index + 1).copied());
    }
}

fn check_covering<'t, R: Root>(
    tree: &'t RecoveredTree<'_, R>,
    nodes: &[(Node<'t, R::Language>, Range<usize>)],
    range: Range<usize>,
) {
    let holds = |span: &Range<usize>| span.start <= range.start && range.end <= span.end;
    let spans = nodes.iter().map(|(_, span)| span);
    let shortest = spans.filter(|span| holds(span)).map(Range::len).min();
    let (found, source) = (tree.covering(range.clone()), tree.source());
    let Some(shortest) = shortest else {
        return assert_eq!(found, tree.root(), "{range:?} in {source:?}");
    };
    assert!(holds(&found.span()), "{range:?} in {source:?}");
    assert_eq!(found.span().len(), shortest, "{range:?} in {source:?}");
    let is_better = |child: Child<'_, _>| matches!(child, Child::Node(_)) && holds(&child.span());
    assert!(!found.children().any(is_better), "{range:?} in {source:?}");
}
