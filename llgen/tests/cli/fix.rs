//! `llgen fix`: its verdict, the language of its result, and the file that it writes.

use std::fs;

use crate::command::{Scratch, list, llgen, utf16};
use crate::textbook::exercises;

const BEFORE: &str = r#"// Größe first.
Grammar(
    rules: {
        // To be factored.
        "S": "T '+' S | T",
        "T":   "'a'  |  'b'", /* as it was */
    },
)"#;

#[test]
fn the_status_says_whether_the_result_is_ll1_and_the_inputs_keep_their_verdicts() {
    let scratch = Scratch::new();
    let mut mended = Vec::new();
    for (grammar, expected) in exercises() {
        let original = fs::read_to_string(&grammar).unwrap();
        let run = llgen(&["fix", &grammar], "");
        let fixed = scratch.file("fixed.ron", &run.out);
        assert_eq!(run.status, llgen(&["check", &fixed], "").status, "{run:?}");
        assert_eq!(run.status == 1, run.err.contains("error"), "{run:?}");
        assert_eq!(fs::read_to_string(&grammar).unwrap(), original);
        if expected["least_strong_k"] == 1 {
            assert_eq!(run.out, original);
        } else if run.status == 0 {
            mended.push(grammar);
        }
        for case in list(&expected["inputs"]) {
            let input = case["input"].as_str().unwrap();
            let status = i32::from(case.get("derivation").is_none());
            llgen(&["parse", &fixed, "--engine", "backtrack"], input).with_status(status);
        }
    }
    let is_mended = |name| mended.iter().any(|path| path.ends_with(name));
    assert!(is_mended("sum.ron") && is_mended("anbn.ron"), "{mended:?}");
    assert!(!is_mended("no_finite_k.ron"));
}

#[test]
fn writing_keeps_the_encoding_the_line_ends_and_the_other_lines() {
    let saved = |text: &str| utf16(&text.replace('\n', "\r\n"), u16::to_le_bytes);
    let scratch = Scratch::new();
    let grammar = scratch.file("sum.ron", saved(BEFORE));
    let after = llgen(&["fix", &grammar], "").with_status(0).out;
    let lost = BEFORE.lines().filter(|line| !after.contains(line));
    assert_eq!(Vec::from_iter(lost), [r#"        "S": "T '+' S | T","#]);

    assert_eq!(
        llgen(&["fix", &grammar, "--write"], "").with_status(0).out,
        ""
    );
    assert_eq!(fs::read(&grammar).unwrap(), saved(&after));
    assert_eq!(fs::read_dir(scratch.path("")).unwrap().count(), 1);
}

#[test]
fn a_file_that_is_no_grammar_is_left_alone() {
    let scratch = Scratch::new();
    let grammar = scratch.file("broken.ron", &BEFORE[..60]);
    llgen(&["fix", &grammar, "--write"], "").with_status(1);
    assert_eq!(fs::read_to_string(&grammar).unwrap(), BEFORE[..60]);
}

#[test]
fn a_grammar_that_builds_is_left_alone_unless_it_becomes_ll1() {
    let scratch = Scratch::new();
    let text =
        r#"Grammar(fallback: ["s", "t"], rules: { "s": "'x' t | 'x'", "t": "'a' t 'a' | ε" })"#;
    let grammar = scratch.file("g.ron", text);
    assert_eq!(llgen(&["fix", &grammar], "").with_status(1).out, text);
    let run = llgen(&["fix", &grammar, "--write"], "").with_status(1);
    assert!(run.err.contains("left as it is"), "{run:?}");
    assert_eq!(fs::read_to_string(&grammar).unwrap(), text);
}

#[test]
fn accepting_lists_the_rules_with_conflicts() {
    let scratch = Scratch::new();
    let grammar = scratch.file("sum.ron", BEFORE);
    let run = llgen(&["fix", &grammar, "--accept"], "").with_status(0);
    assert_eq!(
        run.out,
        BEFORE.replace("    rules", "    fallback: [\"S\"],\n    rules")
    );
}

#[test]
fn accepting_rewrites_a_list_that_names_an_inline_rule() {
    let scratch = Scratch::new();
    let text = r#"Grammar(fallback: ["i"], rules: { "s": "i", "i": Inline("'a' | 'a' 'b'") })"#;
    let grammar = scratch.file("g.ron", text);
    let run = llgen(&["fix", &grammar, "--accept"], "").with_status(0);
    assert_eq!(run.out, text.replace(r#"["i"]"#, r#"["s"]"#));
}

#[test]
fn a_guess_at_precedence_is_shown_and_can_be_turned_round() {
    let scratch = Scratch::new();
    let text = r#"Grammar(rules: { "e": "'n' | '-' e | e '*' e | e '+' e" })"#;
    let grammar = scratch.file("e.ron", text);
    let order = |out: &str| {
        out.chars()
            .filter(|c| "-*+".contains(*c))
            .collect::<String>()
    };
    let run = llgen(&["fix", &grammar], "").with_status(0);
    assert_eq!(order(&run.out), "-*+");
    assert!(
        run.err.contains("`a * b + c` is read as `a * (b + c)`"),
        "{run:?}"
    );
    let run = llgen(&["fix", &grammar, "--tightest-first"], "").with_status(0);
    assert_eq!(order(&run.out), "+*-");
    assert!(
        run.err.contains("`a + b * c` is read as `a + (b * c)`"),
        "{run:?}"
    );
}
