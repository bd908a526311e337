//! `llgen parse --stream`.

use std::io::{BufRead, BufReader, Write};

use serde_json::Value;

use crate::command::{command, llgen};

const LINES: [&str; 3] = ["parse", "grammars/json_lines.ron", "--stream"];

#[test]
fn an_item_is_printed_while_the_pipe_is_still_open() {
    let mut child = command(&LINES).spawn().unwrap();
    let mut input = child.stdin.take().unwrap();
    let mut output = BufReader::new(child.stdout.take().unwrap()).lines();
    input.write_all(b"[]").unwrap();
    assert_eq!(output.next().unwrap().unwrap(), r#"(value "[" "]")"#);
    input.write_all(b"\n12\n3").unwrap();
    assert_eq!(output.next().unwrap().unwrap(), r#"(value "12")"#);

    // Once nobody reads it, it ends, although there is always more input.
    drop(output);
    while input.write_all(b"\n1").is_ok() {}
    let ended = child.wait_with_output().unwrap();
    assert_eq!(
        (ended.status.code(), &ended.stderr[..]),
        (Some(0), &b""[..])
    );
}

#[test]
fn it_goes_on_after_an_error() {
    let input = b"1\n[2 3]\n\"\xff\"\nnull";
    let run = llgen(&LINES, input).with_status(1);
    assert_eq!(run.out, "(value \"1\")\n(value \"null\")\n");
    assert!(
        run.err
            .contains(" --> <stdin>:2:4\nerror: a byte that is not UTF-8\n --> <stdin>:3:2"),
        "{run:?}"
    );

    let run = llgen(&[&LINES[..], &["--quiet"]].concat(), input).with_status(1);
    assert_eq!(run.out, "2 items, 2 errors\n");

    let run = llgen(&[&LINES[..], &["--json"]].concat(), input).with_status(1);
    let lines = Vec::from_iter(run.out.lines().map(|line| line.parse::<Value>().unwrap()));
    assert_eq!(lines[1]["errors"][0]["offset"], 5);
    assert_eq!(
        (&lines[3]["offset"], &lines[3]["line"]),
        (&12.into(), &4.into())
    );
    assert_eq!(lines[3]["tree"]["end"], 4);
}

#[test]
fn the_grammar_has_to_ask_for_it() {
    let run = llgen(&["parse", "grammars/json.ron", "--stream"], "1").with_status(2);
    assert!(run.err.contains("`stream: true`"), "{run:?}");
}
