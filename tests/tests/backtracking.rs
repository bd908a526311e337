//! The backtracking engine goes back into finished rules, and stays polynomial.

use llgen_runtime::ErrorKind;
use llgen_tests::backtrack::{exponential, sum};

#[test]
fn it_is_not_a_peg() {
    let tree = |source| exponential::parse(source).unwrap().to_string();
    assert_eq!(tree("[ab"), r#"(S "[" (not_peg (A) "a" "b"))"#);
    assert_eq!(tree("[aab"), r#"(S "[" (not_peg (A "a") "a" "b"))"#);
}

/// The `!` ends the run after `*` with no choice made, so none is there to be repeated at `to`.
#[test]
fn an_operator_is_chosen_anew_after_going_back() {
    let product = r#"(value (value (value "1") "*" (value "2")) "!")"#;
    for module in llgen_tests::engines("doubtful_operators") {
        assert_eq!(
            (module.parse)("1 * 2 ! to to to").unwrap().tree,
            format!(r#"(value (value (value {product} "to") "to") "to")"#),
            "{:?}",
            module.engine
        );
    }
}

#[test]
fn nested_choices_take_a_few_steps_each() {
    let parser = exponential::Parser::new().max_steps(20_000);
    let valid = format!("{}x{}", "(".repeat(1000), ")b".repeat(1000));
    assert_eq!(
        parser
            .parse(&valid)
            .unwrap()
            .derivation()
            .filter(|&number| number == 2)
            .count(),
        1000
    );
    for invalid in [
        valid.replace('x', ""),
        format!("{valid}a"),
        valid[..valid.len() - 1].into(),
    ] {
        assert_eq!(
            parser.validate(&invalid).unwrap_err().kind(),
            ErrorKind::UnexpectedToken
        );
    }
}

#[test]
fn a_list_with_a_conflict_in_each_item_takes_a_few_steps_each() {
    let parser = sum::Parser::new().max_steps(20 * 50_000);
    let source = format!("a{}", "+b".repeat(50_000));
    parser.validate(&source).unwrap();
    let error = parser.validate(&format!("{source}+")).unwrap_err();
    assert_eq!(
        (error.kind(), error.span().start),
        (ErrorKind::UnexpectedToken, source.len() + 1)
    );
}

#[test]
fn an_ambiguous_grammar_is_polynomial_and_stops_at_the_limit() {
    let source = format!("{{{}x", "a".repeat(60));
    let error = exponential::parse(&source).unwrap_err();
    assert_eq!(
        (error.kind(), error.span()),
        (ErrorKind::UnexpectedToken, 61..62)
    );

    let error = exponential::Parser::new()
        .max_steps(500)
        .parse(&source)
        .unwrap_err();
    assert_eq!(error.kind(), ErrorKind::TooManySteps);
    assert!(error.message().contains("500 steps"), "{error}");
}
