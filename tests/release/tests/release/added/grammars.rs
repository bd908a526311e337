//! What the new fields and forms of a grammar file did to a parse.

module!(bencode);
module!(blocks);
module!(calls);

#[test]
fn includes_templates_and_tokens_in_context() {
    let tree = calls::parse("end(a, {* {* b *} *} 1,)").unwrap();
    assert_eq!(
        tree.to_string(),
        r#"(call "end" "(" (value "a") "," (value "1") "," ")")"#
    );
    assert_eq!(tree.ast().word().text(), "end");
    for (input, at) in [("f (a)", 2), ("f(1a)", 2)] {
        assert_eq!(calls::validate(input).unwrap_err().span().start, at);
    }
    assert!(
        calls::validate("f(")
            .unwrap_err()
            .message()
            .contains("an argument")
    );
}

#[test]
fn layout_with_contextual_tokens_and_a_fallback() {
    let tree = blocks::parse("match a / /b/:\n  match += (x,\ny) => x<y>\n").unwrap();
    assert_eq!(
        Vec::from_iter(tree.derivation()),
        [1, 3, 14, 9, 10, 8, 5, 7, 12, 15, 9]
    );
    let error = blocks::validate("if a:\n    b\n  c\n").unwrap_err();
    assert_eq!(
        (error.line(), error.kind()),
        (3, blocks::ErrorKind::BadIndentation)
    );
}

#[test]
fn an_external_token_is_supplied_by_the_user() {
    use bencode::TokenKind::{EKw, LKw, String};

    let parser = bencode::Parser::new().with_tokens([(LKw, 0..1), (String, 1..4), (EKw, 4..5)]);
    assert_eq!(
        parser.parse("l1:ee").unwrap().to_string(),
        r#"(value "l" (value "1:e") "e")"#
    );
}
