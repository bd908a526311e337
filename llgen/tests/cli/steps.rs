//! The commands on a grammar with guards, flags, an implied token and declared names.

use std::fs;

use crate::command::{Scratch, llgen};
use crate::samples::covering_samples;

const GRAMMAR: &str = "llgen/tests/cli/grammars/steps.ron";

/// Neither a guard nor the soft keyword that one keeps out draws a warning.
#[test]
fn it_is_ll1() {
    let run = llgen(&["check", GRAMMAR], "").with_status(0);
    assert_eq!(run.out, format!("{GRAMMAR}: LL(1)\n"));
    assert_eq!(run.err, "");
}

#[test]
fn samples_use_every_production() {
    covering_samples(GRAMMAR, 12);
}

#[test]
fn tokens_are_those_of_the_parse() {
    let run = llgen(&["tokens", GRAMMAR], "type t\nt x").with_status(0);
    let rows = run.out.lines().skip(1);
    let kinds = rows.filter_map(|row| row.split_whitespace().nth(1));
    let kinds = Vec::from_iter(kinds.filter(|&kind| kind != "Space"));
    assert_eq!(kinds, ["'type'", "Name", "Semi", "Type", "Name", "Semi"]);
}

#[test]
fn the_trace_passes_guards_and_stops_at_one_that_fails() {
    let last_step = |input, status| {
        let run = llgen(&["parse", GRAMMAR, "--trace"], input).with_status(status);
        let last = run.out.lines().take_while(|row| !row.is_empty()).last();
        last.unwrap().rsplit("  ").next().unwrap().to_owned()
    };
    assert_eq!(last_step("type t\nt t; throw !", 0), "accept");
    assert!(last_step("throw\na", 1).starts_with("error: @same_line"));
}

#[test]
fn the_textbook_algorithms_that_know_no_guards_say_so() {
    for options in [
        &["--engine", "lr0"][..],
        &["--engine", "backtrack", "--trace"],
    ] {
        let run = llgen(&[&["parse", GRAMMAR], options].concat(), "a").with_status(2);
        assert!(run.err.contains("knows no guards"), "{}", run.err);
    }
}

#[test]
fn the_report_says_where_each_token_comes_from() {
    let scratch = Scratch::new();
    let path = scratch.path("steps.html");
    llgen(&["report", GRAMMAR, "-o", &path], "").with_status(0);
    let page = fs::read_to_string(path).unwrap();
    assert!(page.contains("where the next token does not fit"));
    assert!(page.contains("once the input has declared its text"));
}
