//! The new methods of trees, nodes, parsers and errors.

use serde_json::json;

use records::{Child, Node, OwnedRecoveredTree, OwnedTree, Parser, Rule, Token, TokenKind, ast};

module!(records);

const SOURCE: &str = "# one\n😀 = b, # two\nc: d = e + f /* three */\n";

fn texts<'t>(tokens: impl Iterator<Item = Token<'t>> + Clone) -> Vec<&'t str> {
    tokens.map(Token::text).collect()
}

#[test]
fn navigation() {
    let tree = records::parse(SOURCE).unwrap();
    let at = SOURCE.find("e +").unwrap();
    assert_eq!(tree.token_at(at).map(Token::text), Some("e"));
    let operand: Node<'_> = tree.covering(at..at + 1);
    assert_eq!(operand.parent().map(Node::text), Some("e + f"));
    assert_eq!(operand.next_sibling().map(Node::text), Some("f"));
    assert_eq!(operand.prev_sibling(), None);
    let rules = Vec::from_iter(operand.ancestors().map(Node::rule));
    assert_eq!(rules, [Rule::Expr, Rule::Field, Rule::File]);

    let field = operand.ancestors().nth(1).unwrap();
    let ends = [field.first_token(), field.last_token()];
    assert_eq!(ends.map(|end| end.map(Token::text)), [Some("c"), Some("f")]);
    assert!(field.labelled("key-name").map(Child::text).eq(["c"]));
}

#[test]
fn comments() {
    let tree = records::parse(SOURCE).unwrap();
    let fields = Vec::from_iter(tree.ast().field().map(ast::Field::node));
    assert_eq!(texts(fields[0].leading_comments()), ["# one"]);
    assert_eq!(texts(fields[0].trailing_comments()), ["# two"]);
    assert_eq!(texts(fields[1].trailing_comments()), ["/* three */"]);
}

#[test]
fn lines_and_columns() {
    let tree = records::parse(SOURCE).unwrap();
    let at = SOURCE.find('=').unwrap();
    assert_eq!(
        (tree.line_column(at), tree.line_column_utf16(at)),
        ((2, 3), (2, 4))
    );
    assert_eq!(
        [tree.offset_at(2, 3), tree.offset_at_utf16(2, 4)],
        [Some(at); 2]
    );
    assert_eq!(tree.offset_at(9, 1), None);
}

#[test]
fn trees_that_own_their_text() {
    fn is_free_standing<T: Clone + Send + Sync + std::fmt::Display + std::fmt::Debug + 'static>(
        _: &T,
    ) {
    }

    let tree: OwnedTree = records::parse(&String::from("a = b")).unwrap().into_owned();
    assert_eq!((tree.source(), tree.ast().field().count()), ("a = b", 1));
    assert_eq!(texts(tree.tokens()).concat(), tree.root().text());
    let broken: OwnedRecoveredTree = records::parse_recovering(&String::from("a ="))
        .0
        .into_owned();
    assert!(broken.ast().is_none() && broken.covering(0..1).has_errors());
    is_free_standing(&tree);
    is_free_standing(&broken);
}

#[test]
fn a_view_shows_its_accessors() {
    let tree = records::parse("a = b + c").unwrap();
    let value = tree.ast().field().next().unwrap().value();
    let shown = format!("{value:#?}");
    assert!(shown.contains("lhs:") && shown.contains("rhs:"), "{shown}");
}

#[test]
fn expected_tokens_at_an_offset() {
    let expected: Vec<TokenKind> = Parser::new().expected_at("a = = b, c ", 11);
    assert_eq!(expected, [TokenKind::Colon, TokenKind::Eq]);
}

#[test]
fn serde_and_miette() {
    let tree = records::parse("").unwrap();
    let root = json!({ "rule": "file", "production": 1, "start": 0, "end": 0, "children": [] });
    assert_eq!(serde_json::to_value(&tree).unwrap(), root);
    assert_eq!(serde_json::to_value(tree.root()).unwrap(), root);

    let error = records::parse("a = =").unwrap_err();
    let mut labels = miette::Diagnostic::labels(&error).unwrap();
    assert_eq!(labels.next().map(|label| label.offset()), Some(4));
}
