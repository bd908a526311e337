use std::io::Write;
use std::process::{Command, Stdio};

/// What the program prints: its output if it succeeds, and else its errors.
fn run(input: &str) -> Result<String, String> {
    let mut child = Command::new(env!("CARGO_BIN_EXE_fallback"))
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    write!(child.stdin.take().unwrap(), "{input}").unwrap();
    let output = child.wait_with_output().unwrap();
    match output.status.code() {
        Some(0) => Ok(String::from_utf8(output.stdout).unwrap()),
        Some(1) => Err(String::from_utf8(output.stderr).unwrap()),
        _ => panic!("{output:?}"),
    }
}

#[test]
fn the_token_after_the_brackets_decides() {
    let said = run("(a, (b, c)) = x; (a, (b, c)); (_, d) = (1, 2);").unwrap();
    assert_eq!(said, "assigns a, b, c\nshows (a, (b, c))\nassigns d\n");
}

#[test]
fn the_error_is_where_the_last_reading_fails() {
    for (text, place) in [("(a, 1) = x;", "1:8"), ("(a, _);", "1:7")] {
        let shown = run(text).unwrap_err();
        assert!(shown.contains(place), "{shown}");
    }
}
