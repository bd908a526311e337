//! Recovery from the mistakes of people who edit files, on the shipped grammars and on small ones.
//!
//! Each file in `recovery/` is named after a shipped grammar. A case in it is a title after `=== `,
//! an input, and after `---` each error, then each text that has to be a sound node after `sound: `.

use std::fs;

use crate::cases::Language;

fn hold_to_cases(grammar: &str) {
    let read = |path: String| fs::read_to_string(path).unwrap().replace("\r\n", "\n");
    let language = Language::new(&read(format!("../../../grammars/{grammar}.ron")));
    let cases = read(format!("tests/engines/recovery/{grammar}.txt"));
    let mut failures = Vec::new();
    for case in format!("\n{cases}").split("\n=== ").skip(1) {
        let (title, rest) = case.split_once('\n').unwrap();
        let (input, results) = rest.split_once("---").unwrap();
        let (sound, errors): (Vec<_>, Vec<_>) = results
            .lines()
            .skip(1)
            .partition(|it| it.starts_with("sound: "));
        let found = language.errors(input);
        if found != errors {
            failures.push(format!("{title}:\n{}", found.join("\n")));
        }
        let (tree, _) = language.parser.parse_recovering(input);
        for text in sound.iter().map(|line| &line["sound: ".len()..]) {
            let mut nodes = tree.root().descendants();
            if !nodes.any(|node| node.text() == text && !node.has_errors()) {
                failures.push(format!("{title}: `{text}` is no sound node"));
            }
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

#[test]
fn c() {
    hold_to_cases("c");
}

#[test]
fn java() {
    hold_to_cases("java");
}

#[test]
fn python() {
    hold_to_cases("python");
}

#[test]
fn rust() {
    hold_to_cases("rust");
}

#[test]
fn toml() {
    hold_to_cases("toml");
}

#[test]
fn the_layout_hears_of_a_closer_deep_inside_what_is_missing() {
    let language = Language::of(
        r#"layout: Layout(newline: "Nl", ignore_inside: [("'('", "')'")]), rules: {
            "file": "line*",
            "line": "'let' '(' Name rest Nl",
            "rest": "'=' tail | ':' tail",
            "tail": "Name Name ')'",
        }"#,
    );
    assert_eq!(
        language
            .errors("let (a\nlet (b = c d)\nlet (e : f g)\n")
            .len(),
        1
    );
}

#[test]
fn flags_hold_after_a_repair() {
    let language = Language::of(
        r#"flags: ["loop"], rules: {
            "file": "stmt*",
            "stmt": "Name '=' Name ';' | 'loop' '{' stmt[+loop]* '}' #Loop | [+loop] 'break' ';' #Break",
        }"#,
    );
    assert_eq!(
        language.errors("loop { a b; break; } c = d; e = f; break; g = h;"),
        [
            "1:10: missing `=` before Name `b`",
            "1:36: expected Name, `loop` or the end of the input, found `break`, \
             which is not allowed here: skipped 2 tokens",
        ]
    );
}

#[test]
fn a_run_of_unknown_characters_is_one_error() {
    let language = Language::of(r#"rules: { "list": "Name* % ','" }"#);
    assert_eq!(
        language.errors("a, @$%@ b, c, d, e, ? f"),
        [
            "1:4: unexpected character `@`",
            "1:21: unexpected character `?`"
        ]
    );
}

#[test]
fn javascript() {
    hold_to_cases("javascript");
}

#[test]
fn the_depth_limit_is_met_where_parse_meets_it() {
    let grammar = fs::read_to_string("../../../grammars/javascript.ron").unwrap();
    let language = Language::new(&grammar);
    let input = "if (a) { if (b && !c.d(e)) { let f; if (((g.h === i) && (f = 1))) {} } }";
    let mut refusals = 0;
    for depth in 1..32 {
        let parser = language.parser.clone().max_depth(depth);
        let strict = parser.parse(input).err().map(|error| error.span());
        let (_, errors) = parser.parse_recovering(input);
        assert_eq!(errors.first().map(|it| it.span()), strict, "at {depth}");
        refusals += usize::from(strict.is_some());
    }
    assert!((5..31).contains(&refusals), "{refusals}");
}
