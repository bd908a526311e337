//! Grammars that would take the command exponential or quadratic work.

use crate::command::{Scratch, llgen};

#[test]
fn a_grammar_whose_only_sentence_is_huge_is_refused() {
    let rules = (0..80).map(|n| format!(r#""r{n}": "r{0} r{0}","#, n + 1));
    let text = format!(
        r#"Grammar(rules: {{ {} "r80": "'a'" }})"#,
        String::from_iter(rules)
    );
    let scratch = Scratch::new();
    let run = llgen(&["sample", &scratch.file("huge.ron", text)], "").with_status(1);
    assert!(run.err.contains("smallest sample"), "{run:?}");
}

#[test]
fn sets_with_millions_of_members_are_refused() {
    let names = Vec::from_iter((0..1500).map(|n| format!("r{n}")));
    let rules = String::from_iter(names.iter().map(|name| format!(r#""{name}": "'{name}'","#)));
    let body = names.join(" | ");
    let text = format!(r#"Grammar(rules: {{ "s": "({body})*", {rules} }})"#);
    let scratch = Scratch::new();
    let (grammar, page) = (scratch.file("wide.ron", text), scratch.path("wide.html"));
    for args in [&["sets"][..], &["table"], &["report", "-o", &page]] {
        let run = llgen(&[args, &[&grammar]].concat(), "").with_status(1);
        assert!(run.err.contains("too many to list"), "{run:?}");
    }
}

#[test]
fn deeply_nested_lists_have_a_diagram() {
    let in_items = "('a' | 'b' ".repeat(45) + &")* %% ';' 'c'".repeat(45);
    let in_separators = "'a'+ %% ('b' ".repeat(45) + &" 'c')".repeat(45);
    let scratch = Scratch::new();
    for body in [in_items, in_separators] {
        let grammar = scratch.file(
            "deep.ron",
            format!(r#"Grammar(rules: {{ "s": "{body}" }})"#),
        );
        llgen(&["report", &grammar, "-o", &scratch.path("deep.html")], "").with_status(0);
    }
}
