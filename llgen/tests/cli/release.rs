//! The flags and JSON keys of 0.1.0 and 0.1.1, which scripts rely on. More of either may be added.

use serde_json::Value;

use crate::command::{Run, Scratch, llgen};

const JSON: &str = "tests/release/grammars/shipped/json.ron";
const FALLBACK: &str = "tests/release/grammars/examples/fallback.ron";
const LR0: &str = "tests/release/grammars/textbook/simple.ron";

/// Runs `line`, in which `G` stands for `grammar`, and checks its exit status.
fn run(line: &str, grammar: &str, input: &str, status: i32) -> Run {
    let words = line.split(' ');
    let args = Vec::from_iter(words.map(|word| if word == "G" { grammar } else { word }));
    llgen(&args, input).with_status(status)
}

/// Asserts that the object at `pointer` has each of the `keys`.
fn assert_keys(json: &Value, pointer: &str, keys: &str) {
    for key in keys.split(' ') {
        let pointer = format!("{pointer}/{key}");
        assert!(json.pointer(&pointer).is_some(), "no {pointer} in {json}");
    }
}

#[test]
fn every_flag_is_still_taken() {
    for line in [
        "parse G - --keep-crlf --engine table --dot",
        "parse G --engine backtrack --trace --max-steps 3",
        "tokens G - --keep-crlf",
        "sample G -n 2 --seed 7",
        "fix G",
        "generate G --engine descent",
        "generate G --engine table",
        "generate G --engine backtrack",
    ] {
        assert!(!run(line, JSON, "[1]", 0).out.is_empty(), "{line}");
    }
    let scratch = Scratch::new();
    for command in ["generate", "report"] {
        let output = scratch.path(command);
        llgen(&[command, JSON, "-o", &output], "").with_status(0);
        assert!(std::fs::metadata(output).unwrap().len() > 0);
    }
}

#[test]
fn the_json_of_a_grammar_keeps_its_keys() {
    let check = run("check G --json", FALLBACK, "", 0).json();
    assert_keys(
        &check,
        "/0",
        "file builds class least_strong_k left_recursive",
    );
    assert_keys(
        &check,
        "/0/diagnostics/0",
        "severity line column message rendered",
    );
    assert_eq!(check[0]["diagnostics"][0]["severity"], "warning");

    let sets = run("sets G --k 2 --json", JSON, "", 0).json();
    assert_keys(&sets, "", "k class");
    assert_keys(&sets, "/rules/0", "name nullable first follow");
    assert_keys(&sets, "/productions/0", "number rule symbols predict");

    let table = run("table G --json", FALLBACK, "", 0).json();
    assert_keys(&table, "/productions/0", "number rule part symbols");
    assert_keys(&table, "/rows/0", "rule part cells");
    assert_keys(&table, "/conflicts/0", "rule productions tokens");

    let lr0 = run("table G --lr0 --json", LR0, "", 0).json();
    assert_keys(&lr0, "", "productions conflicts");
    assert_keys(
        &lr0,
        "/states/0",
        "number reduce shift/0/symbol shift/0/state",
    );
    assert_keys(&lr0, "/states/0/goto/0", "symbol state");
    assert_keys(&lr0, "/states/0/items/0", "production dot text");
}

#[test]
fn the_json_of_an_input_keeps_its_keys() {
    let tokens = run("tokens G --json", JSON, "1", 0).json();
    assert_keys(&tokens, "/0", "token text start end line column trivia");

    let parsed = run("parse G --recover --json", JSON, "[1 2, 3, :4]", 1).json();
    assert_keys(&parsed, "", "derivation/0");
    assert_keys(
        &parsed,
        "/errors/0",
        "offset line column found expected message",
    );
    assert_keys(&parsed, "/tree", "rule production start end");
    assert_keys(&parsed, "/tree/children/0", "token text start end");
    assert_keys(&parsed, "/tree/children/2", "missing start end");
    assert_keys(&parsed, "/tree/children/7", "error text start end");
}

#[test]
fn the_commands_flags_and_keys_that_0_1_1_added_are_still_there() {
    let scratch = Scratch::new();
    std::fs::create_dir(scratch.path("inputs")).unwrap();
    let [a, b] = ["inputs/a", "inputs/b"].map(|name| scratch.file(name, "[1]"));
    let antlr = scratch.file("g.g4", "grammar g; s: t; t: 'a';");
    let (inputs, output) = (scratch.path("inputs"), scratch.path("g.ron"));
    for args in [
        ["parse", JSON, &a, &b, "--quiet"].as_slice(),
        &["parse", JSON, &a, "-q"],
        &["test", JSON, &inputs, "--update", "--keep-crlf"],
        &["test", JSON, &inputs],
        &["import", &antlr, "--start", "t", "--output", &output],
        &["fix", &output, "--accept", "--tightest-first", "--write"],
    ] {
        llgen(args, "").with_status(0);
    }
    assert!(std::fs::metadata(format!("{a}.tree")).is_ok());

    let lines = llgen(&["parse", JSON, &a, &b, "--json"], "").with_status(0);
    for line in lines.out.lines() {
        assert_keys(&serde_json::from_str(line).unwrap(), "", "file tree errors");
    }
    assert_eq!(lines.out.lines().count(), 2);
    assert!(run("sample G --json", JSON, "", 0).json()[0].is_string());
    let check = run("check G --json", FALLBACK, "", 0).json();
    assert_keys(&check, "/0/diagnostics/0", "code file");
}
