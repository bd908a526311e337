//! Line ends in layouts and in fences.

use crate::cases::Language;

const TOKENS: &str = r#"tokens: {
    "Name": Regex("[a-z]+"),
    "Comment": Skip(Fenced(open: "/*", close: "*/")),
    "Space": Skip(Regex(r"\s+")),
}"#;
const BLOCKS: &str = r#"newline: "Nl", indent: "In", dedent: "De""#;

fn language(layout: &str, rest: &str) -> Language {
    Language::new(&format!(
        "Grammar({TOKENS}, layout: Layout({layout}), {rest})"
    ))
}

/// The tokens that the rules see, with those of the layout by name.
fn seen(language: &Language, input: &str) -> String {
    let tokens = language.parser.tokenize(input).filter_map(|token| {
        match (language.name(token.kind()), token.text()) {
            ("Space" | "Comment", _) => None,
            (name, "") => Some(name),
            (_, text) => Some(text),
        }
    });
    Vec::from_iter(tokens).join(" ")
}

#[test]
fn blanks_inside_a_comment_are_no_indentation() {
    let rules = r#"rules: { "file": "item*", "item": "Name+ Nl (In item+ De)?" }"#;
    let outline = language(BLOCKS, rules);
    for input in [
        "a\n  b\n  /* x\n   * y\n   */ c\n  d\n",
        "a\n  b\n  /* x\n*/c\n  d\n",
        "a\n  b /* x\r\n      */ c\n/* y\n */\n  d",
    ] {
        assert_eq!(
            seen(&outline, input),
            "a Nl In b Nl c Nl d Nl De",
            "{input:?}"
        );
    }
}

#[test]
fn completion_may_look_ahead_past_the_end_of_a_line() {
    let rules = r#"lookahead: 2, rules: { "file": "item*", "item": "Name (Nl In item+ De | Nl)" }"#;
    let outline = language(BLOCKS, rules);
    assert_eq!(outline.expected("a|\nb"), "Nl");
    assert_eq!(outline.expected("a\n  b| \n\nc"), "Nl");
    let text = "a\n  b \r\n\n    c\n  d e\nf";
    for offset in 0..=text.len() {
        let before = outline.parser.expected_at(&text[..offset], offset);
        assert_eq!(outline.parser.expected_at(text, offset), before, "{offset}");
    }
}

const BRACKETS: &str = r#"ignore_inside: [("'('", "')'")], resume_inside: [("'{'", "'}'")]"#;

#[test]
fn line_ends_count_again_inside_a_resuming_bracket() {
    let rules =
        r#"rules: { "file": "(item | Nl)*", "item": "Name | '(' item* ')' | '{' file '}'" }"#;
    let closures = language(&format!(r#"newline: "Nl", {BRACKETS}"#), rules);
    for (input, tokens) in [
        ("(a\n{b\nc}\nd)\ne", "( a { b Nl c } d ) Nl e Nl"),
        (
            "({{a\n}\n(b\n{c\n}\n)\n}\n)",
            "( { { a Nl } Nl ( b { c Nl } ) Nl } ) Nl",
        ),
        ("{(a\n)\n}\n(\n)", "{ ( a ) Nl } Nl ( ) Nl"),
    ] {
        assert_eq!(seen(&closures, input), tokens);
        assert!(closures.errors(input).is_empty(), "{input:?}");
    }
    // A bracket that is left open inside does not outlast the closer.
    assert_eq!(closures.errors("({(a}\nb)\nc\nd\n").len(), 1);
}

#[test]
fn a_resuming_bracket_is_indented_from_its_own_line() {
    let rules = r#"rules: {
        "file": "line*",
        "line": "item+ Nl (In line+ De)?",
        "item": "Name | '(' item* ')' | '{' Nl (In line+ De)? '}'",
    }"#;
    let blocks = language(&format!("{BLOCKS}, {BRACKETS}"), rules);
    for input in [
        "a\n  f({\n    b\n  })\n  c",
        "a\n  f(\n      {\n        b\n      }\n )\n  c",
        "a\n  f(\n      {\n    b\n  })\n  c",
    ] {
        assert_eq!(
            seen(&blocks, input),
            "a Nl In f ( { Nl In b Nl De } ) Nl c Nl De",
            "{input:?}"
        );
        assert!(blocks.errors(input).is_empty(), "{input:?}");
    }
    assert_eq!(seen(&blocks, "f(\n  {\n  }\n)"), "f ( { Nl } ) Nl");
}

#[test]
fn a_line_end_in_a_fence_is_any_line_end() {
    let grammar = |fences: &str| {
        let tokens = format!(r#"{fences}, "Name": Regex("[a-z]+"), "Space": Skip(Regex(r"\s+"))"#);
        Language::new(&format!(
            r#"Grammar(tokens: {{ {tokens} }}, rules: {{ "s": "(Name | Here)*" }})"#
        ))
    };
    let here = r#""Here": Fenced(open: "<<{}\n", close: "\n{}\n", tag: "[A-Z]+")"#;
    let loose = grammar(here);
    for text in [
        "<<END\nx\nEND\n",
        "<<END\r\nx\r\nEND\r\n",
        "<<END\rENDS\rEND\r",
        "<<E\r\nE\r\n",
    ] {
        assert_eq!(seen(&loose, &format!("a {text}b")), format!("a {text} b"));
        let last = text.trim_end();
        assert_eq!(seen(&loose, &format!("a {last}")), format!("a {last}"));
    }
    assert_eq!(loose.error("a <<END\nx\nEND x"), "1:3: unclosed Here");

    // One fence for each kind of line end.
    let crlf = r#""Crlf": Skip(Fenced(open: "<<{}\r\n", close: "\r\n{}\r\n", tag: "[A-Z]+"))"#;
    let exact = grammar(&format!("{here}, {crlf}"));
    let kinds = exact.parser.tokenize("<<A\nA\n<<B\r\nB\r\n");
    assert_eq!(
        Vec::from_iter(kinds.map(|it| exact.name(it.kind()))),
        ["Here", "Crlf"]
    );
}

#[test]
fn a_reading_that_takes_the_last_newline_is_further_than_one_that_does_not() {
    let language = Language::new(
        r#"Grammar(
            fallback: ["line"],
            layout: Layout(newline: "Newline"),
            tokens: { "Semi": Implied("$ | @same_line | @new_line"), "Space": Skip(Regex("[ \n]")) },
            rules: { "file": "line '.'", "line": "'a' 'b' | 'a' Semi Newline" },
        )"#,
    );
    let error = language.parser.parse("a").unwrap_err();
    assert_eq!(language.name(error.found()), "$");
    assert_eq!(
        Vec::from_iter(error.expected().map(|it| language.name(it))),
        ["'.'"]
    );
}
