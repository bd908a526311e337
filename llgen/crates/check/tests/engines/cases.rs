//! Errors, recovery and completion on small grammars, each with its right result.

use llgen_check::compile::{Overrides, compile};
use llgen_model::grammar::TokenId;
use llgen_model::id::Id;
use llgen_model::source::Source;
use llgen_runtime::{ErrorKind, Parser};
use llgen_tables::interpret::{Interpreted, parser};

const NAMES: &str =
    r##""Name": Regex("[a-z]+"), "Note": Skip(Regex("#.*")), "Space": Skip(Regex(r"\s+"))"##;
const BLOCKS: &str = include_str!("../../../../../tests/grammars/blocks.ron");

pub struct Language {
    pub parser: Parser<Interpreted>,
    kinds: Vec<String>,
}

impl Language {
    pub fn new(text: &str) -> Self {
        let mut found = Vec::new();
        let checked = compile(
            &Source::new("case.ron", text),
            Overrides::default(),
            &mut found,
        );
        let checked = checked.unwrap_or_else(|| panic!("{found:?}"));
        let kinds = checked
            .analysed
            .grammar
            .tokens
            .iter()
            .map(|token| token.name.clone());
        Self {
            parser: parser(&checked),
            kinds: kinds.collect(),
        }
    }

    /// A grammar with these fields, whose tokens are names, comments and spaces.
    pub fn of(fields: &str) -> Self {
        Self::new(&format!("Grammar(tokens: {{ {NAMES} }}, {fields})"))
    }

    pub fn name(&self, kind: TokenId) -> &str {
        &self.kinds[kind.index()]
    }

    pub fn error(&self, input: &str) -> String {
        self.parser.parse(input).unwrap_err().to_string()
    }

    pub fn errors(&self, input: &str) -> Vec<String> {
        let (tree, errors) = self.parser.parse_recovering(input);
        assert_eq!(
            String::from_iter(tree.tokens().map(|token| token.text())),
            input
        );
        errors.iter().map(ToString::to_string).collect()
    }

    /// What could stand at the `|` in `input`.
    pub fn expected(&self, input: &str) -> String {
        let kinds = self
            .parser
            .expected_at(&input.replace('|', ""), input.find('|').unwrap());
        Vec::from_iter(kinds.iter().map(|&kind| self.name(kind))).join(" ")
    }
}

#[test]
fn recovery_goes_on_in_the_right_mode() {
    let language = Language::new(
        r#"Grammar(
            tokens: {
                "Name": Regex("[a-z]+"),
                "Quote": Push("text", Literal("\"")),
                "Close": Pop(Literal("}")),
                "Space": Skip(Regex(r"\s+")),
            },
            modes: {
                "text": { "Text": Regex("[^\"{\n]+"), "Open": Push("main", Literal("{")), "Quote": Pop(Literal("\"")) },
            },
            rules: {
                "file": "stmt*",
                "stmt": "Name '=' value ';'",
                "value": "Name | Quote (Text | Open value Close)* Quote #Template",
            },
        )"#,
    );
    for first in [
        r#"a = "x {y";"#,
        r#"a = "x y;"#,
        r#"a = "x {"y {z";"#,
        r#"a = x";"#,
        "a = x};",
        r#"a = "{y y y y y}";"#,
    ] {
        let input = format!("{first}\n{}", "b = \"c\";\n".repeat(100));
        assert_eq!(language.errors(&input).len(), 1, "{first}");
        let (tree, _) = language.parser.parse_recovering(&input);
        let sound = tree.root().descendants().filter(|node| !node.has_errors());
        assert_eq!(
            sound.filter(|node| node.text() == "b = \"c\";").count(),
            100,
            "{first}"
        );
    }
}

#[test]
fn a_soft_keyword_is_a_name_where_lookahead_or_backtracking_says_so() {
    let fields = r#"soft_keywords: { "Name": ["type"] },
        rules: { "stmt": "'type' Name '=' Name ';' #Alias | Name '=' Name ';' #Set" }"#;
    for setting in ["lookahead: 2", "engine: Backtrack", r#"fallback: ["stmt"]"#] {
        let parser = Language::of(&format!("{setting}, {fields}")).parser;
        let derivation = |input| Vec::from_iter(parser.parse(input).unwrap().derivation());
        assert_eq!(derivation("type = b;"), [2]);
        assert_eq!(derivation("type type = type;"), [1]);
    }
    let language = Language::of(fields);
    assert_eq!(
        language.error("type = b;"),
        "1:6: expected Name, found `=` (the `type` before it was read as a keyword)"
    );
    assert_eq!(language.error("type ; b;"), "1:6: expected Name, found `;`");
}

/// A search must not end while the one reading that is left may yet fail where another one has.
#[test]
fn an_error_expects_what_every_reading_that_ends_there_does() {
    // `to` is a name in one reading, and a keyword in two that the next token rules out.
    let soft = Language::of(
        r#"engine: Backtrack, soft_keywords: { "Name": ["to"] }, rules: {
            "stmt": "'(' list ')' Name '+' | '(' list ')' tail",
            "list": "','*",
            "tail": "'to' 'a' | 'to' 'b'",
        }"#,
    );
    assert_eq!(
        soft.error("( , , , , ) to"),
        "1:15: expected `+`, `a` or `b`, found the end of the input"
    );

    // One reading takes the last space as part of a token, and the other skips it.
    let split = Language::new(
        r#"Grammar(
            engine: Backtrack,
            tokens: { "Rest": Contextual(Regex("x +")), "Space": Skip(Regex(" +")) },
            rules: { "stmt": "'(' list ')' Rest '+' | '(' list ')' 'x' ('a' | 'b')", "list": "','*" },
        )"#,
    );
    assert_eq!(
        split.error("( , , , , )x "),
        "1:14: expected `+`, `a` or `b`, found the end of the input"
    );
}

#[test]
fn a_missing_operand_is_not_taken_for_a_longer_operator() {
    let language = Language::of(
        r#"rules: {
            "stmt": "expr ';'",
            "expr": Operators(operand: "Name", levels: [Left("'+' | '-'"), Postfix("'++' | '--'")]),
        }"#,
    );
    assert_eq!(language.errors("a + ;"), ["1:5: missing expr before `;`"]);
    assert_eq!(
        language.errors("a - b - ;"),
        ["1:9: missing expr before `;`"]
    );
    let input = "a +\n\n# note\n";
    let snippet = language.parser.parse(input).unwrap_err().render(input);
    assert!(snippet.contains("1 | a +\n"), "{snippet}");
}

#[test]
fn messages_name_rules_and_reserved_words() {
    let rules = r#"rules: {
        "stmt": "'let' Name '=' expr ';' | 'show' expr? ';'",
        "expr": Operators(
            operand: "Name | 'nil' | '(' expr ')' | '0' | '1' | '2' | '3' | '4' | '5' | '6' | '7'",
            levels: [Left("'+' | '-' | '*' | '/' | '%' | '<' | '>' | '&' | '^' | '~'")],
        ),
    }"#;
    let plain = Language::of(rules);
    assert_eq!(
        plain.error("show )"),
        "1:6: expected expr or `;`, found `)`"
    );
    assert_eq!(
        plain.error("show a b"),
        "1:8: expected an operator or `;`, found Name `b`"
    );
    assert_eq!(
        plain.error("let nil"),
        "1:5: expected Name, found `nil`, which is a reserved word"
    );

    let described = Language::of(&format!(
        r#"describe: {{ "expr": "an expression", "Name": "a name" }}, {rules}"#
    ));
    assert_eq!(
        described.error("show )"),
        "1:6: expected an expression or `;`, found `)`"
    );
    assert_eq!(
        described.error("let a b"),
        "1:7: expected `=`, found name `b`"
    );
    assert_eq!(described.error("let ="), "1:5: expected a name, found `=`");
    assert_eq!(
        described.errors("let a = ;"),
        ["1:9: missing expression before `;`"]
    );
    assert_eq!(
        described
            .parser
            .parse("show )")
            .unwrap_err()
            .expected()
            .len(),
        12
    );
}

#[test]
fn one_wrongly_indented_line_or_open_bracket_is_one_error() {
    let language = Language::new(BLOCKS);
    let lines = [
        "if a:",
        "    b = c",
        "    if d:",
        "        e = f(g)",
        "        h = i",
        "        j = k",
        "    l = m",
        "n = o",
        "p = q",
    ];
    assert_eq!(language.errors(&lines.join("\n")), [""; 0]);
    for (index, line) in lines.iter().enumerate() {
        let indented = (0..11).map(|width| format!("{:width$}{}", "", line.trim_start()));
        for wrong in indented.chain([format!("{line} ("), line.replace(')', "")]) {
            let mut input = lines.map(String::from);
            input[index] = wrong;
            let input = input.join("\n");
            let errors = language.errors(&input);
            assert!(errors.len() <= 1, "{input}\n{errors:#?}");
        }
    }
    let error = language.parser.parse("if a:\n    b\n  c").unwrap_err();
    assert_eq!(
        (error.kind(), error.line(), error.column()),
        (ErrorKind::BadIndentation, 3, 3)
    );
}

#[test]
fn what_is_expected_at_an_offset_ignores_earlier_errors_and_later_text() {
    let language = Language::of(r#"rules: { "file": "stmt*", "stmt": "'let' Name '=' Name ';'" }"#);
    assert_eq!(language.expected("|"), "$ 'let'");
    assert_eq!(language.expected("let a |= ) ) b;"), "'='");
    assert_eq!(language.expected("let na|me = b;"), "Name");
    assert_eq!(language.expected("let a # no|te\n"), "'='");
    assert_eq!(language.expected("let = b; let c d; let e =|"), "Name");
    assert_eq!(language.expected("let a = b let |"), "Name");
    assert_eq!(language.parser.expected_at("let é", 5).len(), 1);
    assert_eq!(language.parser.expected_at("let", 99).len(), 1);

    let blocks = Language::new(BLOCKS);
    assert_eq!(blocks.expected("if a:|\n  b"), "Newline");
    assert!(blocks.expected("a = /b|c/").contains("Pattern"));
    assert!(blocks.expected("if a:\n  |").contains("'if'"));
}

#[test]
fn readings_that_multiply_stay_within_the_step_limit() {
    let lists = Language::of(
        r#"engine: Backtrack, rules: { "file": "block*", "block": "stmt+", "stmt": "Name ';'" }"#,
    );
    let input = "a;".repeat(20_000);
    assert_eq!(
        lists
            .parser
            .parse(&input)
            .unwrap()
            .root()
            .children()
            .count(),
        1
    );

    // Each item also fails late in two ways, so a search without memory would be exponential.
    let nested = Language::of(
        r#"engine: Backtrack, rules: { "file": "list*", "list": "item+ '!' | item+", "item": "'(' file ')' '!' | '(' file ')' | Name" }"#,
    );
    let input = format!("{}{}{}", "(".repeat(40), "a ".repeat(600), ")".repeat(40));
    assert_eq!(
        nested
            .parser
            .parse(&format!("{} a !", "a ".repeat(600)))
            .unwrap()
            .root()
            .children()
            .count(),
        1
    );
    nested
        .parser
        .validate(&input.replace("a ", "a ! "))
        .unwrap();

    let branches = Language::of(r#"fallback: ["s"], rules: { "s": "'if' s ('else' s)? | Name" }"#);
    let input = format!("{}a{}", "if ".repeat(3000), " else b".repeat(1500));
    let tree = branches.parser.parse(&input).unwrap();
    assert_eq!(tree.root().children().count(), 2);
}

#[test]
fn the_depth_error_stands_where_the_limit_is_passed() {
    let language = Language::of(
        r#"engine: Backtrack, rules: { "s": "p '!' | w '?'", "w": "v '.'", "v": "p '.'", "p": "'(' p ')' | Name" }"#,
    );
    let error = language
        .parser
        .max_depth(5)
        .parse("(((a))) . . ?")
        .unwrap_err();
    assert_eq!((error.kind(), error.span()), (ErrorKind::TooDeep, 2..3));
}

#[test]
fn long_tokens_that_only_some_readings_see_count_as_steps() {
    let language = Language::new(
        r#"Grammar(
            fallback: ["s"],
            tokens: { "Long": Contextual(Fenced(open: "<<", close: ">")), "Less": Literal("<") },
            rules: { "s": "('=' Long '!' | '=' Less Less)* '>'?" },
        )"#,
    );
    let parser = language.parser.max_steps(1_000_000);
    for end in ["", ">"] {
        assert!(parser.validate(&("=<<".repeat(100) + end)).is_ok());
        let error = parser.validate(&("=<<".repeat(20_000) + end)).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::TooManySteps);
    }
}

#[test]
fn a_search_that_fails_far_from_its_start_has_the_exact_error() {
    let language = Language::of(
        r#"fallback: ["s"], rules: { "s": ["'(' s ')' ('a' 'c' | 'a' 'd')", "'(' s ')' 'b'", "Name"] }"#,
    );
    let (opened, closed) = ("(".repeat(9), ")b".repeat(8));
    for (end, error) in [
        (")x", "1:28: expected `a` or `b`, found Name `x`"),
        (")a x", "1:30: expected `c` or `d`, found Name `x`"),
        (
            ")a",
            "1:29: expected `c` or `d`, found the end of the input",
        ),
    ] {
        assert_eq!(language.error(&format!("{opened}x{closed}{end}")), error);
    }
}
