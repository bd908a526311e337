//! Follows the fixes through to a parse, and tries grammars that only look faulty.

use crate::compile::{Overrides, compile};
use crate::rewrite::apply;
use llgen_model::diagnostic::Diagnostic;
use llgen_model::source::Source;
use llgen_tables::interpret;

/// The grammar's diagnostics, and whether it takes `input`.
fn try_out(text: &str, input: &str) -> (Vec<Diagnostic>, bool) {
    let mut found = Vec::new();
    let source = Source::new("test.ron", text);
    let checked = compile(&source, Overrides::default(), &mut found).unwrap();
    let parses = interpret::parser(&checked).parse(input).is_ok();
    (found, parses)
}

#[test]
fn each_fix_makes_the_lost_input_parse() {
    for (name, input) in [
        ("mode_lacks_literal", "(a+b)"),
        ("mode_lacks_regex", "a(b)"),
        ("longer_token", "a=b"),
        ("nothing_skipped", "a b"),
        ("crlf_literal", "a\r\nb\r\n"),
        ("crlf_class", "a\r\nb\r\n"),
        ("hidden_anchor", "a\n  #if"),
        ("overlapping_fences", "/**/ a"),
    ] {
        let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/bad/lexing");
        let text = std::fs::read_to_string(format!("{folder}/{name}.ron")).unwrap();
        let (found, parses) = try_out(&text, input);
        assert_eq!((found.len(), parses), (1, false), "{name}");
        let fixed = apply(&text, &found[0].helps[0].edits).unwrap();
        let (found, parses) = try_out(&fixed, input);
        assert_eq!((found.len(), parses), (0, true), "{fixed}");
    }
}

#[test]
fn sound_grammars_raise_no_alarm() {
    for (fields, input) in [
        // A skipped token enters the mode.
        (
            r#"tokens: {"In": Skip(Push("m", Literal("<"))), "A": Literal("a")},
            modes: {"m": {"B": Literal("b"), "Out": Skip(Pop(Literal(">")))}}, rules: {"s": "B A"}"#,
            "<b>a",
        ),
        // One rule serves two modes, each with some of its tokens.
        (
            r#"tokens: {"In": Switch("m", Literal("<")), "A": Literal("a")},
            modes: {"m": {"B": Literal("b")}}, rules: {"s": "x In x", "x": "A | B"}"#,
            "a<b",
        ),
        // A line end keeps the tokens apart.
        (
            r#"tokens: {"Gap": Skip(Regex(r"\r?\n")), "Line": Regex(r"[^\r\n]+")},
            rules: {"s": "'BEGIN' Line 'END'"}"#,
            "BEGIN\nx\nEND",
        ),
        // The longer token may still fail to match.
        (
            r#"tokens: {"N": Regex(r"[0-9]+(\.[0-9]+)?")}, rules: {"s": "N '.' 'x'"}"#,
            "1.x",
        ),
        // The anchored token does not begin with what is skipped.
        (
            r##"tokens: {"H": Regex("^#"), "Space": Skip(Regex(r"\s+"))}, rules: {"s": "H H"}"##,
            "#\n#",
        ),
        // An alternative loses on its shortest text, and another to a soft keyword.
        (
            r#"tokens: {"W": Regex("a+|on|b")}, soft_keywords: {"W": ["on"]},
            rules: {"s": "'a' '-' 'on' '-' W"}"#,
            "a-on-on",
        ),
        // Two empty strings are no long string.
        (
            r#"tokens: {"S": Fenced(open: "'", close: "'"), "L": Fenced(open: "'''", close: "'''")},
            rules: {"s": "S | L"}"#,
            "''",
        ),
    ] {
        let (found, parses) = try_out(&format!("Grammar({fields})"), input);
        assert!(found.is_empty() && parses, "{fields}: {found:?}");
    }
}
