//! Where an error points, in its snippet and through `miette`.

use llgen_tree_tests::{lines, records};
use miette::Diagnostic;

/// The rendered error, without its message.
fn snippet(rendered: &str) -> &str {
    rendered.split_once('\n').unwrap().1
}

#[test]
fn an_error_at_the_end_shows_the_last_line_that_has_a_token() {
    for source in ["a = b +\n", "a = b + \r\n\r\n  "] {
        let (_, recovered) = records::parse_recovering(source);
        for error in [&records::parse(source).unwrap_err(), &recovered[0]] {
            let rendered = error.render(source).replace(" \n", "\n");
            let expected = " --> 1:8\n  |\n1 | a = b +\n  |        ^\n";
            assert_eq!(snippet(&rendered), expected, "in {source:?}");
            assert_eq!(error.span(), source.len()..source.len());
        }
    }
}

#[test]
fn an_error_at_the_end_stays_there_if_no_token_came_before() {
    let error = lines::Parser::new()
        .entry::<lines::ast::Line>()
        .parse("\u{feff}  ");
    let rendered = error.unwrap_err().render("\u{feff}  ");
    assert_eq!(snippet(&rendered), " --> 1:3\n  |\n1 |   \n  |   ^\n");
}

#[test]
fn an_error_renders_with_a_text_that_is_not_its_own() {
    let error = records::parse("a =\n\n").unwrap_err();
    for other in ["", "éé", "\n\n\n\n\n\n\n\n"] {
        assert!(error.render(other).contains(error.message()));
    }
}

#[test]
fn miette_gets_the_token_and_the_open_bracket() {
    let (_, errors) = records::parse_recovering("a = { b = (c }");
    let labels = Vec::from_iter(errors[0].labels().unwrap());
    let labels = labels
        .iter()
        .map(|label| (label.offset(), label.len(), label.primary()));
    assert_eq!(Vec::from_iter(labels), [(13, 1, true), (10, 1, false)]);
}
