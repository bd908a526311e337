use std::process::Command;

/// The exit status, and what is printed.
fn run(file: &str) -> (Option<i32>, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_lua-check"));
    let output = command.arg(file).output().unwrap();
    (
        output.status.code(),
        String::from_utf8(output.stderr).unwrap(),
    )
}

#[test]
fn every_error_is_shown() {
    assert_eq!(
        run("broken.lua"),
        (Some(1), include_str!("broken.txt").into())
    );
}

#[test]
fn a_valid_file_passes_in_silence() {
    assert_eq!(
        run("../../tests/samples/lua/statements.lua"),
        (Some(0), String::new())
    );
}

#[test]
fn an_unreadable_file_is_named() {
    let (status, shown) = run("absent.lua");
    assert_eq!(status, Some(2));
    assert!(
        shown.starts_with("error: cannot read absent.lua: "),
        "{shown}"
    );
}
