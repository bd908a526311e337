//! What the features of a grammar file did to a parse.

macro_rules! module {
    ($name:ident, $path:literal) => {
        mod $name {
            include!(concat!(env!("OUT_DIR"), "/table/", $path, ".rs"));
        }
    };
}

module!(exponential, "tests/exponential");
module!(indentation, "examples/indentation");
module!(shapes, "tests/shapes");

#[test]
fn a_parse_may_begin_at_an_entry() {
    use shapes::{Child, Parser, Token, Views, ast};

    let tree = Parser::new()
        .entry::<ast::Labels>()
        .parse("a + b 1 <2 3> (c) ()")
        .unwrap();
    let labels = tree.ast();
    assert_eq!((labels.name().text(), labels.op().text()), ("a", "+"));
    assert!(labels.any().map(Child::text).eq(["1", "<2 3>"]));
    assert!(labels.else_().is_none());
    let inner: Views<'_, Token<'_>> = labels.inner();
    assert!(inner.map(Token::text).eq(["c"]));
    assert_eq!(
        shapes::parse_wrapper("<1 2>").unwrap().ast().pair().span(),
        0..5
    );
}

#[test]
fn backtracking_gives_the_first_leftmost_derivation() {
    use exponential::{ErrorKind, Parser};

    assert!(
        exponential::parse("{aa")
            .unwrap()
            .derivation()
            .eq([5, 9, 9, 10, 10, 10])
    );
    assert!(
        exponential::parse("[ab")
            .unwrap()
            .derivation()
            .eq([4, 6, 8])
    );
    let error = Parser::new().max_steps(2).validate("((x)b)b").unwrap_err();
    assert_eq!(error.kind(), ErrorKind::TooManySteps);
}

#[test]
fn tokens_may_come_from_another_lexer() {
    use indentation::TokenKind::{Newline, SayKw, Space, String};
    use indentation::{ErrorKind, Parser};

    let tokens = [
        (SayKw, 0..3),
        (Space, 3..4),
        (String, 4..7),
        (Newline, 7..7),
    ];
    let parser = Parser::new().with_tokens(tokens);
    let tree = parser.parse(r#"say "a""#).unwrap();
    assert_eq!(tree.to_string(), r#"(script (statement "say" "\"a\"" ""))"#);
    assert_eq!(
        parser.validate("say").unwrap_err().kind(),
        ErrorKind::BadTokens
    );
}
