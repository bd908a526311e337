//! Each `console` block in the manual and in `transcripts/` shows what the command really prints.
//!
//! A command is `$ llgen ..` or `$ echo '..' | llgen ..`. Standard error follows standard output.
//! With `UPDATE_TRANSCRIPTS` set, the files are brought up to date.

use std::path::Path;
use std::{env, fs};

use crate::command::{ROOT, command, files, run};

#[test]
fn the_manual_is_true() {
    check(&format!("{ROOT}/docs/cli.md"), "grammars/textbook");
}

#[test]
fn the_transcripts_are_true() {
    for path in files("llgen/tests/cli/transcripts", "md") {
        check(&path, "llgen/tests/cli/grammars");
    }
}

fn check(path: &str, folder: &str) {
    let written = fs::read_to_string(path).unwrap().replace("\r\n", "\n");
    assert!(written.contains("```console\n$ "), "{path} has no command");
    let (mut actual, mut is_inside) = (String::new(), false);
    for line in written.lines() {
        is_inside &= line != "```";
        match line.strip_prefix("$ ") {
            Some(typed) if is_inside => actual += &format!("{line}\n{}", output(typed, folder)),
            _ if is_inside => {}
            _ => actual += &format!("{line}\n"),
        }
        is_inside |= line == "```console";
    }
    if env::var_os("UPDATE_TRANSCRIPTS").is_some() {
        fs::write(path, &actual).unwrap();
    } else {
        assert!(actual == written, "{path} should read:\n{actual}");
    }
}

fn output(typed: &str, folder: &str) -> String {
    let (input, call) = match typed
        .strip_prefix("echo '")
        .and_then(|rest| rest.rsplit_once("' | "))
    {
        Some((text, call)) => (format!("{text}\n"), call),
        None => (String::new(), typed),
    };
    let args = Vec::from_iter(call.strip_prefix("llgen ").unwrap().split(' '));
    let run = run(
        command(&args).current_dir(Path::new(ROOT).join(folder)),
        input.as_bytes(),
    );
    run.out + &run.err
}
