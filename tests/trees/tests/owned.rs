//! Trees that hold their text, and what borrowed trees promise of lifetimes.

use std::panic::{RefUnwindSafe, UnwindSafe};

use llgen_tree_tests::records::{self, Node, OwnedRecoveredTree, OwnedTree, Token, Tree};

fn shareable<T: Send + Sync + Clone + UnwindSafe + RefUnwindSafe>(value: T) -> T {
    value
}

#[test]
fn an_owned_tree_outlives_its_text_and_serves_many_threads() {
    let source = String::from("a = b,\n#c\nc = d");
    let tree = records::parse(&source).unwrap();
    let shown = tree.to_string();
    assert_eq!(tree.line_column(7), (2, 1));
    let tree: OwnedTree = shareable(tree.into_owned());
    drop(source);

    let threads = [tree.clone(), tree].map(|tree| {
        std::thread::spawn(move || {
            let field = tree.covering(14..15).parent().unwrap();
            assert_eq!(field, tree.ast().field().nth(1).unwrap().node());
            assert_eq!(field.leading_comments().next(), tree.token_at(7));
            assert_eq!(
                String::from_iter(tree.tokens().map(Token::text)),
                tree.source()
            );
            tree.to_string()
        })
    });
    for thread in threads {
        assert_eq!(thread.join().unwrap(), shown);
    }
}

#[test]
fn a_recovered_tree_keeps_its_damage() {
    let tree: OwnedRecoveredTree = records::parse_recovering(&String::from("a = ("))
        .0
        .into_owned();
    assert!(tree.ast().is_none() && tree.root().has_errors());
    assert_eq!(shareable(tree).source(), "a = (");
}

#[test]
fn the_text_and_tokens_of_a_borrowed_tree_outlive_it() {
    fn parts(source: &str) -> (&str, Vec<Token<'_>>, Option<Token<'_>>) {
        let tree = shareable(records::parse(source).unwrap());
        (tree.source(), tree.tokens().collect(), tree.token_at(1))
    }
    let (source, tokens, second) = parts("a=b");
    assert_eq!((source, second), ("a=b", Some(tokens[1])));
}

#[test]
fn trees_and_nodes_are_covariant() {
    fn shorten<'a>(tree: &'a Tree<'static>) -> (&'a Tree<'a>, Node<'a>) {
        (tree, tree.root())
    }
    let tree = records::parse("a=b").unwrap();
    let (same, root) = shorten(&tree);
    assert_eq!(same.root(), shareable(root));
}
