//! Which comments belong to a node.

use llgen_runtime::{Language, Node, Token};
use llgen_tree_tests::{lines, records};

use crate::lookups::parser_with_blocks;

/// For each node of `rule`, its comments as `leading < > trailing`.
fn comments<L: Language>(root: Node<'_, L>, rule: L::Rule) -> Vec<String> {
    let nodes = root.descendants().filter(|node| node.rule() == rule);
    let described = nodes.map(|node| {
        let leading = node.leading_comments().map(Token::text);
        let trailing = node.trailing_comments().map(Token::text);
        Vec::from_iter(leading.chain(["<>"]).chain(trailing)).join(" ")
    });
    described.collect()
}

#[test]
fn a_comment_goes_to_the_field_that_it_is_about() {
    let cases: &[(&str, &[&str])] = &[
        ("#1\n#2\na = x #3", &["#1 #2 <> #3"]),
        ("#1\n\n#2\na = x\n#3", &["#2 <>"]),
        ("#1\n \t\na = x", &["<>"]),
        ("\u{feff}#1\na = x", &["#1 <>"]),
        ("a = x, #1\n#2\nb = y", &["<> #1", "#2 <>"]),
        (
            "a = x /*1*/, /*2*/ #3\nb = y, #4",
            &["<> /*1*/ /*2*/ #3", "<> #4"],
        ),
        ("a = x, /*1*/ b = y #2", &["<>", "/*1*/ <> #2"]),
        (
            "a = x, /*1\n*/\n/*2\n\n*/ b = y",
            &["<> /*1\n*/", "/*2\n\n*/ <>"],
        ),
        ("a = x #1\n, #2\nb = y", &["<> #1", "<>"]),
        ("a = { #1\n b = y } #2", &["<> #2", "<>"]),
        ("a = x + #1\n y", &["<>"]),
    ];
    for (source, expected) in cases {
        for line_end in ["\n", "\r\n", "\r"] {
            let source = source.replace('\n', line_end);
            let expected = Vec::from_iter(expected.iter().map(|e| e.replace('\n', line_end)));
            let tree = records::parse(&source).unwrap();
            let found = comments(tree.root(), records::Rule::Field);
            assert_eq!(found, expected, "in {source:?}");
        }
    }
}

#[test]
fn leading_trivia_still_gives_all_of_the_gap() {
    let tree = records::parse("a = x, #1\n#2\nb = y").unwrap();
    let second = tree.ast().field().nth(1).unwrap().node();
    let trivia = String::from_iter(second.leading_trivia().map(Token::text));
    assert_eq!(trivia, " #1\n#2\n");
}

#[test]
fn an_empty_node_has_no_comments() {
    let tree = records::parse("#1\na = x #2").unwrap();
    assert_eq!(comments(tree.root(), records::Rule::Marks), ["<>"]);
    assert_eq!(comments(tree.root(), records::Rule::Flags), ["<>"]);
}

#[test]
fn line_ends_may_be_tokens_or_parts_of_comments() {
    let tree = lines::parse("#1\n\n#2\na #3\n//4\n\n//5\n//6\nb\n").unwrap();
    let found = comments(tree.root(), lines::Rule::Line);
    assert_eq!(found, ["#2 <> #3", "//5\n //6\n <>"]);
}

#[test]
fn empty_tokens_do_not_hide_comments() {
    let source = "a: #1\n  #2\n  b #3\n#4\nd\n";
    let tree = parser_with_blocks(source).parse(source).unwrap();
    let found = comments(tree.root(), lines::Rule::Line);
    assert_eq!(found, ["<> #3", "#2 <> #3", "#4 <>"]);
}

#[test]
fn a_damaged_node_has_its_comments() {
    let (tree, _) = records::parse_recovering("#1\na = (x #2");
    assert_eq!(comments(tree.root(), records::Rule::Field), ["#1 <> #2"]);
}
