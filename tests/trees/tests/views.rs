//! Reaching children by their labels, and printing typed views.

use llgen_tree_tests::records::{self, Child, Node, Production};

fn labelled<'t>(node: Node<'t>, label: &str) -> Vec<&'t str> {
    node.labelled(label).map(Child::text).collect()
}

fn first(root: Node<'_>, production: Production) -> Node<'_> {
    let mut nodes = root.descendants();
    nodes.find(|node| node.production() == production).unwrap()
}

#[test]
fn labels_are_spelt_as_in_the_grammar() {
    let tree = records::parse("a: b = (c + d, -e, f!.)").unwrap();
    let node = |production| first(tree.root(), production);
    assert_eq!(labelled(node(Production::Field), "key-name"), ["a"]);
    assert_eq!(
        labelled(node(Production::ExprTuple), "items"),
        ["c + d", "-e", "f!."]
    );
    assert_eq!(labelled(node(Production::ExprAdd), "lhs"), ["c"]);
    assert_eq!(labelled(node(Production::ExprAdd), "rhs"), ["d"]);
    assert_eq!(labelled(node(Production::ExprNeg), "operand"), ["e"]);
    assert_eq!(labelled(node(Production::ExprForce), "operand"), ["f"]);
    for absent in ["key_name", "marks", "items", "lhs", ""] {
        assert_eq!(labelled(node(Production::Field), absent), [""; 0]);
    }
}

#[test]
fn a_label_may_have_the_name_of_a_method_of_nodes() {
    let tree = records::parse("a: b = c").unwrap();
    let field = tree.ast().field().next().unwrap();
    assert_eq!(field.parent().unwrap().text(), "b");
    assert_eq!(field.node().parent(), Some(tree.root()));
}

#[test]
fn a_damaged_node_has_its_labels() {
    let (tree, _) = records::parse_recovering("a = (b, c +");
    let node = |production| first(tree.root(), production);
    assert!(node(Production::ExprTuple).has_errors());
    assert_eq!(labelled(node(Production::Field), "key-name"), ["a"]);
    assert_eq!(labelled(node(Production::ExprTuple), "items"), ["b", "c +"]);
    assert_eq!(labelled(node(Production::ExprAdd), "lhs"), ["c"]);
    assert_eq!(labelled(node(Production::ExprAdd), "rhs"), [""; 0]);
}

#[test]
fn the_alternate_debug_form_shows_the_structure() {
    let tree = records::parse("a: b = c + {}").unwrap();
    let expected = r#"File@0..13 {
    field: [
        Field@0..13 {
            marks: Marks@0..0 {
                at: [],
                privacy: Privacy@0..0 {
                    tilde: None,
                },
            },
            key_name: Name@0..1 "a",
            colon: Some(Colon@1..2 ":"),
            parent: Some(Name@3..4 "b"),
            value: Add(ExprAdd@7..13 {
                lhs: Name(Name@7..8 "c"),
                rhs: Record(ExprRecord@11..13 {
                    file: File@12..12 {
                        field: [],
                    },
                }),
            }),
            flags: Flags@13..13 {
                question: [],
            },
        },
    ],
}"#;
    assert_eq!(format!("{:#?}", tree.ast()), expected);

    let value = tree.ast().field().next().unwrap().value();
    assert_eq!(format!("{value:?}"), r#"Add(ExprAdd@7..13 "c + {}")"#);
    let shown = format!("{value:#?}");
    assert!(
        expected.contains(&shown.replace('\n', "\n            ")),
        "{shown}"
    );
}
