//! What the error of `parse` says beyond what was expected: what is open, and why a token is refused.

use llgen_model::id::Id;

use crate::cases::Language;

fn hold(language: &Language, cases: &[(&str, &str)]) {
    for (input, message) in cases {
        assert_eq!(language.error(input), *message, "on {input:?}");
        let (parsed, validated) = (
            language.parser.parse(input),
            language.parser.validate(input),
        );
        assert_eq!(parsed.err(), validated.err());
    }
}

#[test]
fn an_unclosed_opener_is_named() {
    let blocks = Language::of(
        r#"rules: {
            "file": "stmt*",
            "stmt": "call (';' | $) | '{' stmt* '}' #Block | 'do' stmt* 'end' #Do",
            "call": "Name ('(' call* % ',' ')')?",
        }"#,
    );
    hold(
        &blocks,
        &[
            (
                "{ a",
                "1:4: expected `;` or `(`, found the end of the input: \
                 missing `}`, to close the `{` at 1:1",
            ),
            (
                "{ f(a }",
                "1:7: expected `(`, `,` or `)`, found `}`: missing `)`, to close the `(` at 1:4",
            ),
            (
                "do\n  do\n    a;\nend",
                "4:4: expected Name, `{`, `do` or `end`, found the end of the input: \
                 missing `end`, probably to close the `do` at 2:3",
            ),
            ("f(a b)", "1:5: expected `(`, `,` or `)`, found Name `b`"),
        ],
    );
}

#[test]
fn keywords_around_a_dot_are_no_block() {
    let language = Language::of(r#"rules: { "value": "Name | 'import' '.' 'meta' #Meta" }"#);
    let message = "1:8: expected `meta`, found the end of the input";
    hold(&language, &[("import.", message)]);
}

#[test]
fn a_description_hides_no_closer() {
    let template = Language::of(
        r#"lookahead: 2, describe: { "content": "some content" }, rules: {
            "page": "content*",
            "content": "Name | '{%' 'if' '%}' content* '{%' 'endif' '%}' #If",
        }"#,
    );
    let message = "1:11: expected some content or `{%`, found the end of the input: \
        missing `{%`, `endif` and `%}`, to close the `{% if` at 1:1";
    hold(&template, &[("{% if %} a", message)]);
}

#[test]
fn a_contextual_token_out_of_place_is_named() {
    let language = Language::new(
        r#"Grammar(
            tokens: {
                "Int": Contextual(Regex("-?[0-9]+")),
                "Float": Contextual(Regex(r"-?[0-9]+\.[0-9]+")),
                "Name": Regex("[a-z]+"),
                "Space": Skip(Regex(r"\s+")),
            },
            rules: { "stmt": "'use' Name | 'print' (Int | Float)" },
        )"#,
    );
    hold(
        &language,
        &[
            ("use 1", "1:5: expected Name, found Int `1`"),
            ("use 1.5", "1:5: expected Name, found Float `1.5`"),
            ("use %", "1:5: unexpected character `%`"),
        ],
    );
}

#[test]
fn a_guard_says_why_and_an_implied_token_is_what_implies_it() {
    let language = Language::new(
        r#"Grammar(
            lookahead: 2,
            flags: ["loop"],
            tokens: {
                "Name": Regex("[a-z]+"),
                "Semi": Implied("@new_line | $"),
                "Stop": Implied("&']'"),
                "Space": Skip(Regex(r"\s+")),
            },
            rules: {
                "file": "stmt*",
                "stmt": [
                    "Name (';' | Semi) #Plain",
                    "'throw' @same_line Name Semi #Throw",
                    "'head' @new_line Name Semi #Head",
                    "'let' &!('(' '(') pair #Let",
                    "'[' Name Stop ']' #Note",
                    "'loop' stmt[+loop] #Loop | [+loop] 'break' #Break",
                ],
                "pair": "'(' pair? ')'",
            },
        )"#,
    );
    hold(
        &language,
        &[
            (
                "a b",
                "1:3: expected the end of the line or `;`, found Name `b`",
            ),
            ("[a b]", "1:4: expected `]`, found Name `b`"),
            ("throw\na", "2:1: a line cannot end before Name `a`"),
            ("head a", "1:6: a line has to end before Name `a`"),
            (
                "let (())",
                "1:5: unexpected `(`, which cannot come before `(` here",
            ),
        ],
    );
    assert!(
        language
            .error("break")
            .ends_with("found `break`, which is not allowed here")
    );
    assert_eq!(
        language.errors("throw a b\nthrow\nc"),
        [
            "1:9: missing end of the line before Name `b`",
            "3:1: a line cannot end before Name `c`",
        ]
    );
}

#[test]
fn the_open_rules_are_those_that_cannot_end() {
    let rules = r#"rules: {
        "file": "item*",
        "item": "Name '=' list",
        "list": "'(' list* ')' '!' | '(' list* ')' '?' | word",
        "word": "Name",
    }"#;
    let language = Language::of(&format!(r#"fallback: ["list"], {rules}"#));
    let names = ["file", "item", "list", "word"];
    for (input, open) in [
        ("=", "file"),
        ("a", "item file"),
        ("a = b =", "file"),
        ("a = (b", "list item file"),
        // The search that began at the first bracket has not ended.
        ("a = ((b)! (c d e f g =", "list list item file"),
    ] {
        let error = language.parser.parse(input).unwrap_err();
        let found = Vec::from_iter(error.rules().map(|rule| names[rule.index()]));
        assert_eq!(found.join(" "), open, "on {input:?}");
    }
    let (_, errors) = language
        .parser
        .parse_recovering("a = (b)\nc = d\ne = ((f\n");
    let depths = Vec::from_iter(errors.iter().map(|error| error.rules().len()));
    assert_eq!(depths, [3, 4]);
    let deep = format!("a = {}", "(".repeat(400));
    let error = language.parser.max_depth(1000).parse(&deep).unwrap_err();
    assert_eq!(error.rules().len(), 256);
}
