//! Trees of any depth and with any text in them.

use crate::command::{Scratch, llgen};

const MARKUP: &str = "llgen/tests/cli/grammars/markup.ron";

#[test]
fn a_deep_tree_prints_in_every_form() {
    const DEPTH: usize = 100_000;
    let scratch = Scratch::new();
    let grammar = scratch.file(
        "list.ron",
        r#"Grammar(rules: { "list": "'a' list | 'b'" })"#,
    );
    let input = "a".repeat(DEPTH - 1) + "b";
    let cases = [
        (&["--json"][..], r#""rule":"list""#),
        (&["--dot"], r#"label="list""#),
        (&["--engine", "lr0"], "(list"),
    ];
    for (flags, node) in cases {
        let run = llgen(&[&["parse", &grammar], flags].concat(), &input);
        assert_eq!(
            (run.status, run.out.matches(node).count()),
            (0, DEPTH),
            "{}",
            run.err
        );
    }
}

#[test]
fn json_gives_back_awkward_text_without_printing_it_raw() {
    let run = llgen(&["parse", MARKUP, "--json"], "\u{202e}").with_status(0);
    assert_eq!(run.json()["tree"]["children"][0]["text"], "\u{202e}");
    assert!(run.out.is_ascii(), "{run:?}");
}

#[test]
fn no_output_holds_a_control_character() {
    let commands: [&[&str]; 7] = [
        &["sets"],
        &["table"],
        &["table", "--lr0"],
        &["tokens"],
        &["parse"],
        &["parse", "--dot"],
        &["parse", "--trace", "--engine", "backtrack"],
    ];
    for args in commands {
        let run = llgen(&[args, &[MARKUP]].concat(), "\u{202e}\x1b[2J").with_status(0);
        assert!(run.out.contains(r"u{202e}"), "{run:?}");
        assert!(!run.out.contains(['\u{202e}', '\x1b']), "{run:?}");
    }
}

#[test]
fn a_trace_beside_json_goes_to_standard_error() {
    let run = llgen(&["parse", MARKUP, "--json", "--trace"], "</script>").with_status(0);
    assert_eq!(run.json()["derivation"][0], 1);
    assert!(run.err.contains("match '</script>'"), "{run:?}");
}
