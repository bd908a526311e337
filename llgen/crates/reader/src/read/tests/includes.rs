//! What a grammar takes from the files that it includes.

use super::{loaded, manual, read_source};
use crate::read::check_part;
use crate::spec::{FileKind, file_kind};
use llgen_model::grammar::{Engine, Grammar, Symbol};
use llgen_model::limits;

const BASE: &str = r#"Grammar(
    engine: Table,
    start: "file",
    definitions: { "Letter": "[a-z]", "Spare": "x" },
    soft_keywords: { "Name": ["print"] },
    describe: { "stat": "a statement", "call": "a call", "'print'": "a command", "Name": "a name" },
    editor: Editor(outline: { "stat.what": "function" }),
    tokens: {
        "If": Literal("if"),
        "Name": Regex("{Letter}+"),
        "Quote": Push("text", Literal("`")),
        "Space": Skip(Regex(" +")),
    },
    modes: { "text": { "Text": Regex("[^`]+"), "Quote": Pop(Literal("`")) } },
    rules: {
        "file": "stat*",
        "stat": "'print' what:call | 'if' Name",
        "call": "Name '`' Text '`'",
    },
)"#;

fn good(files: &[(&str, &str)]) -> Grammar {
    let (grammar, shown) = read_source(loaded(files));
    assert_eq!(shown, "");
    grammar.unwrap()
}

fn productions(grammar: &Grammar) -> Vec<String> {
    let all = grammar.productions();
    all.map(|(_, rule, production)| grammar.display_production(rule, production))
        .collect()
}

/// The tokens of each mode, in the order that breaks ties.
fn modes(grammar: &Grammar) -> Vec<String> {
    let modes = grammar.modes.map(|mode| {
        let names = mode
            .definitions
            .iter()
            .map(|d| grammar.name(Symbol::Token(d.token)));
        format!("{}: {}", mode.name, Vec::from_iter(names).join(" "))
    });
    modes.to_vec()
}

fn titles(files: &[(&str, &str)]) -> Vec<String> {
    let (_, shown) = read_source(loaded(files));
    let titles = shown
        .lines()
        .filter_map(|line| line.strip_prefix("error")?.split_once(": "));
    titles.map(|(_, title)| title.to_owned()).collect()
}

#[test]
fn a_dialect_replaces_names_and_leaves_out_what_it_does_not_use() {
    let dialect = r#"Grammar(
        include: ["lib/base.ron"],
        start: "file",
        describe: { "Name": "a word" },
        tokens: { "Name": Regex("[a-zA-Z]+"), "Else": Literal("else") },
        rules: { "stat": "'if' Name Else" },
    )"#;
    let grammar = good(&[("dialect.ron", dialect), ("lib/base.ron", BASE)]);
    assert_eq!(
        productions(&grammar),
        ["stat → If Name Else", "file → stat*"]
    );
    assert_eq!(modes(&grammar), ["main: Else If Name Space"]);
    assert_eq!(grammar.name(Symbol::Rule(grammar.start)), "file");
    assert_eq!(grammar.options.engine, Engine::Descent);
    assert_eq!(
        Vec::from_iter(grammar.descriptions.values()),
        ["a word", "a statement"]
    );
    assert!(grammar.editor.outline.is_empty());
}

#[test]
fn a_grammar_without_rules_of_its_own_is_the_included_one() {
    let same = r#"Grammar(include: ["base.ron"], start: "file")"#;
    let (including, base) = (
        good(&[("same.ron", same), ("base.ron", BASE)]),
        super::good(BASE),
    );
    assert_eq!(productions(&including), productions(&base));
    assert_eq!(modes(&including), modes(&base));
    assert_eq!(including.descriptions, base.descriptions);
    assert_eq!(
        including.tokens.map(|t| t.stands_for),
        base.tokens.map(|t| t.stands_for)
    );
}

#[test]
fn a_rule_a_template_and_a_token_can_replace_one_another() {
    let root = r#"Grammar(
        include: ["part.ron"],
        tokens: { "b": Regex("b+") },
        rules: { "s": "all", "A": "'a'", "c": Inline("'c'") },
    )"#;
    let part = r#"Part(
        tokens: { "A": Literal("x") },
        rules: { "all": "A b c s?", "b": Inline("'y'"), "c": "'z'", "idle": "nowhere" },
    )"#;
    let grammar = good(&[("g.ron", root), ("part.ron", part)]);
    assert_eq!(
        productions(&grammar),
        ["s → all", "A → 'a'", "all → A b c:'c' s?"]
    );
}

#[test]
fn a_diamond_takes_the_shared_file_once_and_keeps_what_one_side_replaces() {
    let grammar = good(&[
        (
            "g.ron",
            r#"Grammar(include: ["a/left.ron", "b/right.ron"], rules: { "s": "left x y" })"#,
        ),
        (
            "a/left.ron",
            r#"Part(include: ["../shared.ron"], rules: { "left": "'l'" })"#,
        ),
        (
            "b/right.ron",
            r#"Part(include: ["./../shared.ron"], rules: { "y": "'new'" })"#,
        ),
        ("shared.ron", r#"Part(rules: { "x": "'x'", "y": "'old'" })"#),
    ]);
    assert_eq!(
        productions(&grammar),
        ["s → left x y", "left → 'l'", "y → 'new'", "x → 'x'"]
    );
}

/// A root that includes the first of `count` parts, where each includes all that `next` gives.
fn web(
    count: usize,
    padding: usize,
    next: impl Fn(usize) -> std::ops::Range<usize>,
) -> Vec<String> {
    let part = |index| {
        let paths = Vec::from_iter(
            next(index)
                .take_while(|&i| i < count)
                .map(|i| format!("\"{i}\"")),
        );
        let text = format!(
            "Part(include: [{}]){}",
            paths.join(","),
            " ".repeat(padding)
        );
        (index.to_string(), text)
    };
    let parts: Vec<_> = (0..count).map(part).collect();
    let mut files = vec![("g.ron", r#"Grammar(include: ["0"], rules: { "s": "" })"#)];
    files.extend(
        parts
            .iter()
            .map(|(path, text)| (path.as_str(), text.as_str())),
    );
    titles(&files)
}

#[test]
fn webs_of_includes_are_read_once_and_limited() {
    let most = limits::INCLUDED_FILES;
    assert_eq!(web(most, 0, |i| i + 1..i + 4), [""; 0]);
    assert_eq!(
        web(most + 1, 0, |i| i + 1..i + 4),
        ["too many included files"]
    );
    assert_eq!(
        web(most * 3, 0, |i| if i == 0 { 1..most * 3 } else { 0..0 }),
        ["too many included files"]
    );
    let too_large = "the grammar is too large with the files that it includes";
    assert_eq!(
        web(2, limits::FILE_BYTES / 2, |i| i + 1..i + 2),
        [too_large]
    );
}

#[test]
fn the_source_lists_its_paths_and_survives_an_edit() {
    let root = r#"Grammar(include: ["part.ron", "gone.ron"], rules: { "s": "t" })"#;
    let source = loaded(&[
        ("in/g.ron", root),
        ("in/part.ron", r#"Part(rules: { "t": "'t'" })"#),
    ]);
    let paths = source
        .included_paths()
        .map(|path| path.display().to_string().replace('\\', "/"));
    assert_eq!(Vec::from_iter(paths), ["in/part.ron", "in/gone.ron"]);

    let edited = source.with_text(root.replace(r#", "gone.ron""#, ""));
    let grammar = read_source(edited.clone()).0.unwrap();
    let included = grammar.rules.last().unwrap();
    assert_eq!(edited.slice(included.span), r#""'t'""#);
    assert!(!edited.is_in_root(included.span));
}

#[test]
fn a_part_is_checked_without_the_names_that_it_is_given() {
    let errors = |text| {
        let mut found = Vec::new();
        check_part(&loaded(&[("part.ron", text)]), &mut found);
        Vec::from_iter(found.into_iter().map(|error| error.title))
    };
    assert_eq!(
        errors(r#"Part(describe: { "','": "a comma" }, rules: { "a": "given" })"#),
        [""; 0]
    );
    assert_eq!(
        errors(r#"Part(rules: { "a": "given (" })"#),
        ["this `(` is never closed"]
    );
}

#[test]
fn the_kind_of_a_file_is_its_first_word() {
    assert_eq!(
        file_kind("// Part(\n#![enable(implicit_some)] Grammar /**/ ("),
        Some(FileKind::Grammar)
    );
    assert_eq!(file_kind("Part(rules: {"), Some(FileKind::Part));
    assert_eq!(
        ["Partial()", "[Part()]", "(rules: {})", ""].map(file_kind),
        [None; 4]
    );
}

#[test]
fn the_example_in_the_manual_reads() {
    let page = manual();
    let (common, rest) = page
        .split_once("// common.ron")
        .unwrap()
        .1
        .split_once("// calls.ron")
        .unwrap();
    let calls = rest.split_once("```").unwrap().0;
    assert_eq!(
        productions(&good(&[("calls.ron", calls), ("common.ron", common)])),
        [
            "call → Name '(' value* %% ',' ')'",
            "value → Name",
            "value → Number"
        ]
    );
}

const EXPRESSIONS: &str = r#"Grammar(rules: {
    "stat": "expr end",
    "end": Inline("';' | '.'"),
    "expr": Operators(operand: "'x'", levels: [Left("'+' #Add"), Prefix("'-' ('a' #A | 'b' #B)")]),
})"#;

#[test]
fn extend_adds_before_what_the_included_rule_has() {
    let root = r#"Grammar(include: ["middle.ron"], start: "stat", rules: {
        "stat": Extend("'root'"),
        "end": Extend("'!'"),
        "expr": Extend(operand: "'y'", levels: { "B": "'~' #Not", "Join": "'&' #And" }),
    })"#;
    let middle = r#"Part(include: ["base.ron"], rules: {
        "stat": Extend(["'one'", "'two'"]),
        "expr": Extend(levels: { "Add": "'++' #Join" }),
    })"#;
    let grammar = good(&[
        ("root.ron", root),
        ("middle.ron", middle),
        ("base.ron", EXPRESSIONS),
    ]);
    let by_hand = super::good(
        r#"Grammar(rules: {
            "stat": "'root' | 'one' | 'two' | expr end",
            "end": Inline("'!' | ';' | '.'"),
            "expr": Operators(operand: "'y' | 'x'", levels: [
                Left("'&' #And | '++' #Join | '+' #Add"),
                Prefix("'~' #Not | '-' ('a' #A | 'b' #B)"),
            ]),
        })"#,
    );
    assert_eq!(productions(&grammar), productions(&by_hand));
    let roles = |grammar: &Grammar| Vec::from_iter(grammar.productions().map(|(.., p)| p.role));
    assert_eq!(roles(&grammar), roles(&by_hand));
}

#[test]
fn an_extension_is_replaced_only_with_the_rule_that_its_file_includes() {
    let root = r#"Grammar(include: ["dialect.ron", "a.ron", "b.ron"], rules: { "stat": "'own'" })"#;
    let dialect = r#"Part(include: ["base.ron"], rules: { "stat": Extend("'dialect'") })"#;
    let grammar = good(&[
        ("root.ron", root),
        ("dialect.ron", dialect),
        ("a.ron", r#"Part(rules: { "stat": Extend("'a'") })"#),
        ("b.ron", r#"Part(rules: { "stat": Extend("'b'") })"#),
        ("base.ron", EXPRESSIONS),
    ]);
    assert_eq!(
        productions(&grammar),
        ["stat → 'a'", "stat → 'b'", "stat → 'own'"]
    );
}

#[test]
fn literals_in_moves_the_undeclared_literals_and_is_taken_from_an_included_file() {
    let base = r#"Grammar(
        literals_in: "code",
        tokens: { "Open": Push("code", Literal("<")) },
        modes: { "code": { "Close": Pop(Literal(">")) } },
        rules: { "page": "('<' 'if' '>')*" },
    )"#;
    let root = r#"Grammar(include: ["base.ron"], start: "page", rules: { "page": Extend("'<' 'do' '>'") })"#;
    let grammar = good(&[("root.ron", root), ("base.ron", base)]);
    assert_eq!(modes(&grammar), ["main: Open", "code: 'do' 'if' Close"]);
}
