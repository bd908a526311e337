//! Where `-o` and `--write` put their result: streams, links and files with special rights.

#![cfg(unix)]

use std::fs::{self, File, Permissions};
use std::os::unix::fs::{MetadataExt, PermissionsExt, chown, symlink};
use std::os::unix::process::CommandExt;
use std::process::Command;

use crate::command::{ARITHMETIC, Scratch, command, llgen};

const LEFT_RECURSIVE: &str = r#"Grammar(rules: { "sum": "sum '+' 'x' | 'x'" })"#;
/// The user and the group `nobody`.
const NOBODY: u32 = 65534;

fn module() -> String {
    llgen(&["generate", ARITHMETIC], "").with_status(0).out
}

fn read(path: &str) -> String {
    fs::read_to_string(path).unwrap()
}

fn set_mode(path: &str, mode: u32) {
    fs::set_permissions(path, Permissions::from_mode(mode)).unwrap();
}

#[test]
fn a_stream_is_appended_to() {
    let (scratch, module) = (Scratch::new(), module());
    let link = scratch.path("link");
    symlink("/dev/stdout", &link).unwrap();
    for name in ["-", "/dev/stdout", "/dev/fd/1", &link, "/dev/stderr"] {
        let log = scratch.file("log", "before\n");
        let file = File::options().append(true).open(&log).unwrap();
        let mut command = command(&["generate", ARITHMETIC, "-o", name]);
        match name {
            "/dev/stderr" => command.stderr(file),
            _ => command.stdout(file),
        };
        assert!(command.output().unwrap().status.success());
        assert_eq!(read(&log), format!("before\n{module}"), "{name}");
    }
    let page = llgen(&["report", ARITHMETIC, "-o", "-"], "").with_status(0);
    assert!(page.out.contains("</html>"));
}

#[test]
fn a_closed_pipe_does_not_change_the_verdict() {
    let scratch = Scratch::new();
    let (good, bad) = (scratch.file("good", "i + i"), scratch.file("bad", "i + +"));
    let long = scratch.file("long", "i + ".repeat(300) + "+");
    let cases: [(&[&str], i32); 6] = [
        (&["parse", ARITHMETIC, &good], 0),
        (&["parse", ARITHMETIC, &bad, "--recover"], 1),
        (&["parse", ARITHMETIC, &long, "--recover"], 1),
        (&["parse", ARITHMETIC, &long, "--trace"], 1),
        (&["check", ARITHMETIC, "grammars/textbook/sum.ron"], 1),
        (&["generate", ARITHMETIC, "-o", "-"], 0),
    ];
    for (args, status) in cases {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let output = command(args).stdout(writer).output().unwrap();
        assert_eq!(output.status.code(), Some(status), "{args:?}");
    }
}

#[test]
fn a_link_stays_a_link_even_if_it_led_nowhere() {
    let scratch = Scratch::new();
    let (link, target) = (scratch.path("link.rs"), scratch.path("target.rs"));
    symlink("target.rs", &link).unwrap();
    for _ in 0..2 {
        llgen(&["generate", ARITHMETIC, "-o", &link], "").with_status(0);
        assert!(fs::read_link(&link).is_ok());
        assert_eq!(read(&target), module());
        fs::write(&target, "old").unwrap();
    }
    let cycle = scratch.path("cycle");
    symlink("cycle", &cycle).unwrap();
    llgen(&["generate", ARITHMETIC, "-o", &cycle], "").with_status(2);
    assert_eq!(fs::read_dir(scratch.path("")).unwrap().count(), 3);
}

#[test]
fn both_names_of_a_hard_link_get_the_new_text() {
    let scratch = Scratch::new();
    let (first, second) = (scratch.file("a.ron", LEFT_RECURSIVE), scratch.path("b.ron"));
    fs::hard_link(&first, &second).unwrap();
    llgen(&["generate", ARITHMETIC, "-o", &scratch.path("")], "").with_status(2);
    let fixed = llgen(&["fix", &first], "").out;
    llgen(&["fix", &first, "--write"], "").with_status(0);
    assert_eq!([read(&first), read(&second)], [&*fixed; 2]);

    let run = llgen(&["generate", &first, "-o", &second], "").with_status(2);
    assert!(run.err.contains("the grammar itself"), "{run:?}");

    fs::write(&first, "longer than the module".repeat(10_000)).unwrap();
    llgen(&["generate", ARITHMETIC, "-o", &first], "").with_status(0);
    assert_eq!(read(&second), module());
}

#[test]
fn a_read_only_file_is_refused_and_any_other_keeps_its_mode() {
    let scratch = Scratch::new();
    let grammar = scratch.file("g.ron", LEFT_RECURSIVE);
    set_mode(&grammar, 0o444);
    let run = llgen(&["fix", &grammar, "--write"], "").with_status(2);
    assert!(run.err.contains("g.ron`: it is read-only"), "{run:?}");
    assert_eq!(read(&grammar), LEFT_RECURSIVE);

    set_mode(&grammar, 0o640);
    llgen(&["fix", &grammar, "--write"], "").with_status(0);
    assert_ne!(read(&grammar), LEFT_RECURSIVE);
    assert_eq!(fs::metadata(&grammar).unwrap().mode() & 0o777, 0o640);
}

#[test]
fn a_writable_file_in_a_read_only_folder_is_written() {
    let scratch = Scratch::new();
    let (grammar, folder) = (scratch.file("g.ron", LEFT_RECURSIVE), scratch.path(""));
    let mut fix = command(&[]);
    // No folder is read-only for the superuser, so an ordinary user runs a copy of the command.
    if fs::metadata(&grammar).unwrap().uid() == 0 {
        let copy = scratch.path("llgen");
        let copied = Command::new("cp")
            .arg(fix.get_program())
            .arg(&copy)
            .status();
        assert!(copied.unwrap().success());
        chown(&grammar, Some(NOBODY), Some(NOBODY)).unwrap();
        fix = Command::new(copy);
        fix.uid(NOBODY).gid(NOBODY);
    }
    set_mode(&folder, 0o555);
    let output = fix.args(["fix", &grammar, "--write"]).output().unwrap();
    set_mode(&folder, 0o755);
    assert!(output.status.success(), "{output:?}");
    assert_ne!(read(&grammar), LEFT_RECURSIVE);
}

#[test]
fn no_output_takes_the_place_of_an_included_file() {
    let (scratch, text) = (Scratch::new(), r#"Part(rules: { "word": "'a'" })"#);
    let part = scratch.file("part.ron", text);
    let grammar = scratch.file(
        "g.ron",
        r#"Grammar(include: ["part.ron"], rules: { "s": "word" })"#,
    );
    for name in ["generate", "report"] {
        let run = llgen(&[name, &grammar, "-o", &part], "").with_status(2);
        assert!(run.err.contains("the grammar includes it"), "{run:?}");
        assert_eq!(read(&part), text);
    }
}
