//! Limits that need too large a grammar to keep as a file.

use super::read;
use llgen_model::limits;

fn repeated(count: usize, item: impl Fn(usize) -> String) -> String {
    (0..count).map(item).collect()
}

fn rule(body: &str) -> String {
    format!(r#"rules: {{ "s": "{body}" }}"#)
}

fn errors(fields: &str) -> Vec<String> {
    let (_, shown) = read("g.ron", &format!("Grammar({fields})"));
    assert!(shown.lines().all(|line| line.len() < 1_000), "{shown}");
    let titles = shown
        .lines()
        .filter_map(|line| line.strip_prefix("error")?.split_once(": "));
    titles.map(|(_, title)| title.to_owned()).collect()
}

/// Checks that the grammar of size `limit` reads, and that the next has one error.
fn holds(limit: usize, error: &str, fields: impl Fn(usize) -> String) {
    assert_eq!(errors(&fields(limit)), [""; 0]);
    assert_eq!(errors(&fields(limit + 1)), [error]);
}

#[test]
fn numbers_of_things() {
    holds(limits::TOKENS, "too many tokens", |n| {
        rule(&repeated(n, |i| format!("'{i}' ")))
    });
    holds(limits::LABELS, "too many different labels", |n| {
        rule(&repeated(n, |i| format!("l{i}:s ")))
    });
    holds(limits::PRODUCTIONS, "too many productions", |n| {
        rule(&"|".repeat(n - 1))
    });
    holds(limits::RULES, "too many rules", |n| {
        format!(
            "rules: {{ {} }}",
            repeated(n, |i| format!(r#""r{i}": "","#))
        )
    });
    holds(limits::MODES, "too many modes", |n| {
        let modes = repeated(n - 1, |i| format!(r#""m{i}": {{ "A": Literal("a") }},"#));
        format!("modes: {{ {modes} }}, {}", rule("A"))
    });
    holds(limits::LEVELS, "too many levels in one rule", |n| {
        let levels = repeated(n, |i| format!(r#"Left("'{i}'"),"#));
        format!(r#"rules: {{ "s": Operators(operand: "'a'", levels: [{levels}]) }}"#)
    });
}

#[test]
fn non_assoc_operators() {
    let operators = |levels: &str| {
        format!(r#"rules: {{ "s": Operators(operand: "'a'", levels: [{levels}]) }}"#)
    };
    let level = |fixity: &str, n: usize| format!(r#"{fixity}("'+'{}"),"#, "|'+'".repeat(n - 1));
    holds(
        limits::NON_ASSOC_OPERATORS,
        "too many `NonAssoc` operators",
        |n| operators(&level("NonAssoc", n)),
    );
    let error = "too many productions, as each `NonAssoc` level doubles those of its rule";
    holds(limits::PRODUCTIONS >> 6, error, |n| {
        operators(&(level("NonAssoc", 1).repeat(6) + &level("Left", n - 7)))
    });
}

#[test]
fn long_rules_are_one_fault() {
    let fields = |n: usize| {
        format!(
            r#"rules: {{ "s": "{}", "t": "s", "u": "s" }}"#,
            "s ".repeat(n - 2)
        )
    };
    holds(limits::BODY_PARTS, "the rules are too long", fields);
    assert_eq!(errors(&fields(limits::BODY_PARTS + 9)).len(), 1);
}

#[test]
fn what_is_written_out() {
    let too_long = "the rules are too long when they are written out";
    // Each use is a sequence of 999 names.
    holds(limits::WRITTEN_OUT_PARTS / 1_000, too_long, |n| {
        let (uses, body) = ("i ".repeat(n), "s ".repeat(999));
        format!(r#"rules: {{ "s": "{uses}", "i": Inline("{body}") }}"#)
    });
    let doubling = repeated(25, |i| format!(r#""t{i}<X>": "t{0}<X> t{0}<X>","#, i + 1));
    for fields in [
        format!(r#"rules: {{ "s": "t0<'a'>", {doubling} "t25<X>": "X" }}"#),
        format!(
            r#"rules: {{ "s": "{}ε{}", "d<X>": "X X" }}"#,
            "d<".repeat(25),
            ">".repeat(25)
        ),
        rule(&format!(
            "{}(s #V{})",
            "s ".repeat(9_000),
            repeated(9_000, |i| format!("|s #V{i}"))
        )),
    ] {
        assert_eq!(errors(&fields), [too_long]);
    }
    let too_deep = "this is nested too deeply when it is written out";
    holds(limits::WRITTEN_OUT_DEPTH - 1, too_deep, |n| {
        let chain = repeated(n - 1, |i| format!(r#""i{i}": Inline("i{}"),"#, i + 1));
        format!(
            r#"rules: {{ "s": "i0", {chain} "i{}": Inline("'a'") }}"#,
            n - 1
        )
    });
    holds(limits::PARAMETERS, "too many parameters", |n| {
        let names = Vec::from_iter((0..n).map(|i| format!("P{i}")));
        let (head, body, arguments) = (names.join(","), names.join(" "), vec!["s"; n].join(","));
        format!(r#"rules: {{ "s": "t<{arguments}>", "t<{head}>": "{body}" }}"#)
    });
}

#[test]
fn wide_classes_are_weighed_only_where_case_is_ignored() {
    let token = |flag: &str, class: &str| {
        let regex = format!("{flag}{}", class.repeat(100));
        format!(r#"tokens: {{ "A": Regex(r"{regex}") }}, {}"#, rule("A"))
    };
    for class in [r"\p{Any}", r"[\s\S]", r"[\x00-\x{10FFFF}]", "[a[^b]]"] {
        assert_eq!(errors(&token("i?", class)), [""; 0]);
        assert_eq!(
            errors(&token("(?i)", class)),
            ["the regexes ignore the case of too many characters"]
        );
    }
    assert_eq!(errors(&token("(?i)", "[a-z][^a]")), [""; 0]);
}

#[test]
fn lengths() {
    holds(limits::LITERAL_BYTES, "this literal is too long", |n| {
        rule(&format!("'{}'", "a".repeat(n)))
    });
    holds(limits::NAME_BYTES, "this name is too long", |n| {
        rule(&format!("{}:s", "a".repeat(n)))
    });
    assert_eq!(
        errors(&" ".repeat(limits::FILE_BYTES)),
        ["the grammar file is too large"]
    );
}

#[test]
fn deep_nesting_is_refused_without_overflow() {
    let deep =
        |open: &str, close: &str| format!("{}a{}", open.repeat(20_000), close.repeat(20_000));
    let token = |regex: &str| format!(r#"tokens: {{ "A": Regex("{regex}") }}, {}"#, rule("A"));
    let chain = repeated(1_000, |i| format!(r#""D{i}": "{{D{}}}","#, i + 1));
    for fields in [
        rule(&deep("(", ")")),
        rule(&deep("t<", ">")),
        token(&deep("(", ")")),
        format!("tokens: {}", deep("Skip(", ")")),
        format!(
            r#"definitions: {{ {chain} "D1000": "a" }}, {}"#,
            token("{D0}")
        ),
    ] {
        let errors = errors(&fields);
        assert!(
            matches!(&errors[..], [only] if only.contains("nested")),
            "{errors:?}"
        );
    }
}

#[test]
fn a_flood_of_faults_is_cut_short() {
    let fields = rule(&repeated(5_000, |i| format!("name{i} ")));
    assert_eq!(errors(&fields).len(), limits::FAULTS_SHOWN);
}

#[test]
fn a_huge_line_is_cut_short_and_keeps_its_column() {
    let padding = "'é' ".repeat(1_000);
    let text = format!("Grammar({})", rule(&format!("{padding}Lost {padding}")));
    insta::assert_snapshot!(read("g.ron", &text).1, @r"
    error[undefined-name]: there is no rule or token named `Lost`
      |
    1 | 'é' 'é' 'é' 'é' 'é' 'é' 'é' 'é' Lost 'é' 'é' 'é' 'é' 'é' 'é' 'é' 'é'
      |                                 ^^^^ not defined
      |
      = note: at g.ron:1:4024 not defined
      = help: declare it in `rules` or `tokens`
    ");
}

#[test]
fn places_far_apart_are_given_by_line() {
    let gap = "// comment\n".repeat(20_000);
    let text = format!("Grammar(rules: {{ \"s\": \"\",\n{gap}\"s\": \"\" }})");
    let (_, shown) = read("g.ron", &text);
    assert!(
        shown.contains("at g.ron:20002:1 given again here"),
        "{shown}"
    );
    assert!(shown.contains("at g.ron:1:18 first given here"), "{shown}");
}
