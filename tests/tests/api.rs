//! The generated module's API: errors, trees, entries and supplied tokens.

use llgen_runtime::ErrorKind;
use llgen_tests::descent::{arithmetic, json, lists, lua, modes};
use llgen_tests::engines;

#[test]
fn an_error_is_an_ordinary_error() {
    let error = arithmetic::parse("i )").unwrap_err();
    assert_eq!(error.found(), arithmetic::TokenKind::RParen);
    assert_eq!(
        Vec::from_iter(error.expected().map(|kind| kind.name())),
        ["$", "'+'", "'*'"]
    );
    let boxed: Box<dyn std::error::Error + Send + Sync> = Box::new(error);
    assert_eq!(
        boxed.to_string(),
        "1:3: expected `+`, `*` or the end of the input, found `)`"
    );
}

#[test]
fn the_caret_stands_under_the_token() {
    let source = "\u{feff}[\r\n\t\"語😀é\" true, \"\u{202e}\"]";
    let error = json::parse(source).unwrap_err();
    assert_eq!((error.line(), error.column()), (2, 8));
    let expected = "\
error: expected `,` or `]`, found `true`
 --> 2:8
  |
2 |     \"語😀é\" true, \"\u{fffd}\"]
  |             ^^^^
";
    assert_eq!(error.render(source), expected);
    assert!(
        error
            .render("another text, 語")
            .starts_with("error: expected")
    );
    assert_eq!(json::parse("\u{feff}?").unwrap_err().column(), 1);
}

#[test]
fn trailing_input_is_an_error() {
    for module in engines("expr") {
        assert_eq!(module.parser().parse("(22))").unwrap_err().span, 4..5);
    }
}

#[test]
fn a_grammar_of_nothing_takes_only_nothing() {
    for module in engines("only_empty") {
        assert_eq!(module.parser().parse("").unwrap().tree, "(nothing)");
        assert_eq!(module.parser().parse("\u{feff}").unwrap().tree, "(nothing)");
        assert_eq!(module.parser().parse("x").unwrap_err().expected, ["$"]);
    }
}

#[test]
fn a_tree_displays_on_one_line_or_indented() {
    let tree = arithmetic::parse("i").unwrap();
    assert_eq!(tree.to_string(), r#"(E (T (F "i") (T')) (E'))"#);
    assert_eq!(
        format!("{tree:#}"),
        "(E\n  (T\n    (F\n      \"i\")\n    (T'))\n  (E'))"
    );
}

#[test]
fn comments_are_reachable_with_their_kind() {
    let tree = lua::parse("-- one\nx = 1 --[[two]] y = --three\n 2").unwrap();
    let statements = tree
        .root()
        .descendants()
        .filter(|node| node.rule() == lua::Rule::Statement);
    let second = statements.last().unwrap();
    let comments = |tokens: &mut dyn Iterator<Item = lua::Token<'_>>| {
        let comments = tokens.filter(|token| token.text().starts_with("--"));
        Vec::from_iter(comments.map(|token| format!("{token:?}")))
    };
    assert_eq!(
        comments(&mut second.leading_trivia()),
        [r#"LongComment@13..22 "--[[two]]""#]
    );
    assert_eq!(
        comments(&mut second.tokens()),
        [r#"Comment@27..34 "--three""#]
    );
    assert_eq!(comments(&mut tree.tokens()).len(), 3);

    let tree = modes::parse("\"a~{ b}\"").unwrap();
    let inner = tree.root().descendants().last().unwrap();
    assert_eq!(
        Vec::from_iter(
            inner
                .leading_trivia()
                .map(|token| (token.span(), token.text()))
        ),
        [(4..5, " ")]
    );
}

#[test]
fn an_entry_begins_at_its_own_rule() {
    assert_eq!(
        lists::parse_ping("io!").unwrap().root().rule(),
        lists::Rule::Ping
    );
    assert_eq!(
        lists::parse_ping("()").unwrap_err().found(),
        lists::TokenKind::LParen
    );
    let nest = lists::Parser::new()
        .max_depth(1)
        .entry::<lists::ast::Nest<'_>>();
    assert!(nest.parse("()").unwrap().ast().nest().is_none());
    assert_eq!(
        nest.validate("(())").unwrap_err().kind(),
        ErrorKind::TooDeep
    );
}

#[test]
fn a_soft_keyword_is_a_keyword_only_where_it_can_be() {
    for module in engines("contextual") {
        let parser = module.parser();
        let tree = |source| parser.parse(source).unwrap().tree;
        assert_eq!(
            tree("from where where"),
            r#"(query "from" (alias) "where" "where")"#
        );
        assert_eq!(tree("drop where"), r#"(query "drop" (alias "where"))"#);
        assert_eq!(
            tree("move to to where"),
            r#"(query "move" "to" "to" "where")"#
        );
        assert_eq!(tree("move where"), r#"(query "move" "where")"#);
        match module.tries_both_readings {
            true => assert_eq!(tree("move to"), r#"(query "move" "to")"#),
            false => assert_eq!(parser.parse("move to").unwrap_err().expected, ["Name"]),
        }
    }
}

#[test]
fn supplied_tokens_take_the_place_of_the_lexer() {
    use json::TokenKind::{LBracket, Number, RBracket, Space, Unknown};
    let parser = json::Parser::new().with_tokens([
        (LBracket, 0..0),
        (Number, 1..4),
        (Space, 4..5),
        (RBracket, 6..6),
    ]);
    let tree = parser.parse("<één>").map(|tree| tree.to_string());
    assert_eq!(tree.unwrap_err().kind(), ErrorKind::BadTokens);

    let tree = parser.parse("<one >").unwrap();
    assert_eq!(tree.to_string(), r#"(value "" (value "one") "")"#);
    let kinds = Vec::from_iter(tree.tokens().map(|token| token.kind()));
    assert_eq!(kinds, [LBracket, Unknown, Number, Space, Unknown, RBracket]);

    let early_end = [
        (Number, 0..1),
        (json::TokenKind::EndOfInput, 1..1),
        (Number, 2..3),
    ];
    let error = json::Parser::new()
        .with_tokens(early_end)
        .validate("1 2")
        .unwrap_err();
    assert_eq!(error.kind(), ErrorKind::BadTokens);

    let backwards = json::Parser::new().with_tokens([(LBracket, 1..2), (RBracket, 0..1)]);
    assert!(
        backwards
            .validate("][")
            .unwrap_err()
            .message()
            .contains("token 1")
    );
    assert_eq!(backwards.parse_recovering("][").1.len(), 1);
}

#[test]
fn token_texts_outlive_the_tree() {
    let tree = json::parse("[\n \"é\", 1]").unwrap();
    let last = tree.tokens().last().unwrap();
    assert_eq!(tree.line_column(last.span().start), (2, 8));
    drop(tree);
    assert_eq!(last.text(), "]");
}
