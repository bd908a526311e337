//! `llgen parse` with many files, `llgen test`, and the notes that explain a verdict.

use std::fs;

use serde_json::Value;

use crate::command::{Run, Scratch, command, list, llgen, run};

/// Its trivia has no carriage return.
const LINES: &str = r#"Grammar(
    tokens: { "Name": Regex("[a-z]+"), "Blank": Skip(Regex(r"[ \t]+")) },
    rules: { "lines": r"(Name '\n')*" },
)"#;

/// A folder with the grammar `g.ron` and `files`.
fn folder(files: &[(&str, &str)]) -> Scratch {
    let scratch = Scratch::new();
    scratch.file("g.ron", LINES);
    for (name, text) in files {
        scratch.file(name, text);
    }
    scratch
}

fn inside(folder: &Scratch, line: &str) -> Run {
    let args = Vec::from_iter(line.split(' '));
    run(command(&args).current_dir(folder.path("")), b"")
}

#[test]
fn many_files_are_named_and_give_the_worst_status() {
    let files = folder(&[("a", "x\n"), ("b", "x y\n"), ("c", "")]);
    let all = inside(&files, "parse g.ron a b c").with_status(1);
    assert_eq!(all.out, "a:\n(lines \"x\" \"\\n\")\nc:\n(lines)\n");
    assert!(all.err.contains("b:1:3"), "{all:?}");

    let quiet = inside(&files, "parse g.ron a b c --quiet").with_status(1);
    assert_eq!(quiet.out, "3 files, 1 with errors\n");
    assert_eq!(quiet.err, all.err);
    let fine = inside(&files, "parse g.ron a --quiet").with_status(0);
    assert_eq!((&*fine.out, &*fine.err), ("1 file, 0 with errors\n", ""));

    let absent = inside(&files, "parse g.ron absent b a --quiet").with_status(2);
    assert_eq!(absent.out, "2 files, 1 with errors\n");
    assert!(absent.err.contains("`absent`"), "{absent:?}");
}

#[test]
fn json_has_a_line_for_each_file() {
    let files = folder(&[("a", "x\n"), ("b", "x y\n")]);
    let both = inside(&files, "parse g.ron a b --json").with_status(1);
    assert_eq!(both.out.lines().count(), 2);
    for (line, name) in both.out.lines().zip(["a", "b"]) {
        let mut value: Value = serde_json::from_str(line).unwrap();
        assert_eq!(value.as_object_mut().unwrap().remove("file").unwrap(), name);
        let alone = inside(&files, &format!("parse g.ron {name} --json"));
        assert_eq!(value, alone.json());
    }
}

#[test]
fn a_conversion_is_mentioned_only_if_it_changes_the_verdict() {
    let files = folder(&[
        ("crlf", "a\r\nb\r\n"),
        ("marked", "\u{feff}a\n"),
        ("both", "\u{feff}a\r\n"),
        ("twice", "\u{feff}\u{feff}a\n"),
        ("wrong", "a b\r\n"),
    ]);
    for call in ["parse g.ron crlf", "parse g.ron both", "tokens g.ron crlf"] {
        let note = inside(&files, call).with_status(0).err;
        assert!(
            note.contains("read as LF") && note.contains("refuses"),
            "{note}"
        );
    }
    let twice = inside(&files, "parse g.ron twice").with_status(0);
    assert!(twice.err.contains("byte order mark"), "{twice:?}");
    assert_eq!(inside(&files, "parse g.ron marked").with_status(0).err, "");
    for call in ["parse g.ron wrong", "parse g.ron crlf --keep-crlf"] {
        assert!(!inside(&files, call).with_status(1).err.contains("note"));
    }
}

#[test]
fn a_failure_names_the_external_tokens() {
    let run = llgen(&["parse", "llgen/tests/cli/grammars/external.ron"], ":").with_status(1);
    assert!(
        run.err
            .contains("cannot supply the `External` token `Indent`"),
        "{run:?}"
    );
}

#[test]
fn test_records_trees_and_errors_and_shows_what_changes() {
    let files = folder(&[("a.txt", "x\n"), (".hidden", "?"), ("gone.tree", "")]);
    fs::create_dir(files.path("deep")).unwrap();
    files.file("deep/b", "x y\n");
    let missing = inside(&files, "test g.ron .").with_status(1);
    assert!(
        missing
            .out
            .ends_with("b.tree is missing\n0 passed, 2 failed\n")
    );
    assert!(
        missing.err.contains("gone.tree` has no input"),
        "{missing:?}"
    );

    let update = inside(&files, "test g.ron . --update").with_status(0);
    assert!(update.out.ends_with("0 unchanged, 2 updated\n"));
    let record = |name| fs::read_to_string(files.path(name)).unwrap();
    assert_eq!(record("a.txt.tree"), "(lines \"x\" \"\\n\")\n");
    assert!(record("deep/b.tree").contains("\nerror: 1:3: "));

    files.file("deep/b.tree", record("deep/b.tree").replace('\n', "\r\n"));
    let same = inside(&files, "test g.ron .").with_status(0);
    assert_eq!(same.out, "2 passed, 0 failed\n");

    files.file("a.txt", "z\n");
    let diff = inside(&files, "test g.ron .").with_status(1).out;
    let lines = "-(lines \"x\" \"\\n\")\n+(lines \"z\" \"\\n\")\n1 passed, 1 failed\n";
    assert!(diff.ends_with(lines), "{diff}");
    assert!(record("a.txt.tree").contains('x'));
}

#[test]
fn test_does_not_pass_without_its_inputs() {
    let files = folder(&[]);
    for call in ["test g.ron .", "test g.ron absent", "test g.ron g.ron"] {
        assert_ne!(inside(&files, call).with_status(2).err, "");
    }
    files.file("latin1", b"gr\xF6\xDFe\n");
    assert!(
        inside(&files, "test g.ron .")
            .with_status(2)
            .err
            .contains("not UTF-8")
    );
}

#[test]
fn tokens_shows_contextual_tokens_and_layout() {
    let grammar = r#"Grammar(
        tokens: {
            "Name": Regex("[a-z]+"),
            "Value": Contextual(Regex(r"[^\s]+")),
            "Blank": Skip(Regex(r"\s+")),
        },
        layout: Layout(newline: "Newline", indent: "Indent", dedent: "Dedent"),
        rules: { "s": "(Name ':' Value Newline | Name Newline Indent s Dedent)*" },
    )"#;
    let files = folder(&[("g.ron", grammar), ("a", "a\n b: c:d\n")]);
    let tokens = inside(&files, "tokens g.ron a --json")
        .with_status(0)
        .json();
    let significant = list(&tokens)
        .iter()
        .filter(|token| token["trivia"] == false);
    let names = Vec::from_iter(significant.map(|token| token["token"].as_str().unwrap()));
    assert_eq!(
        names.join(" "),
        "Name Newline Indent Name ':' Value Newline Dedent"
    );
    let refused = inside(&files, "parse g.ron a --engine lr0").with_status(2);
    assert!(refused.err.contains("layout"), "{refused:?}");
}

#[test]
fn a_trace_backtracks_only_if_the_fallback_is_needed() {
    for (body, column) in [("'a' 'b' | 'a'", "History"), ("'a' | 'b'", "Stack")] {
        let grammar = format!(r#"Grammar(fallback: ["s"], rules: {{ "s": "{body}" }})"#);
        let files = folder(&[("g.ron", &grammar), ("a", "a")]);
        let trace = inside(&files, "parse g.ron a --trace").with_status(0).out;
        assert!(
            trace.contains(column) && trace.contains("accept"),
            "{trace}"
        );
    }
}

#[test]
fn a_reserved_word_gets_the_entry_that_frees_it() {
    let rules = r#"tokens: { "Name": Regex("[a-z]+") }, rules: { "s": "'let' '=' Name" }"#;
    let grammar = format!("Grammar({rules})");
    let files = folder(&[("g.ron", &grammar), ("a", "let=let"), ("b", "let==")]);
    let told = inside(&files, "parse g.ron a a").with_status(1).err;
    assert_eq!(told.matches("soft_keywords").count(), 1, "{told}");
    assert!(!inside(&files, "parse g.ron b").err.contains("note"));
    let entry = told.rsplit('`').nth(1).unwrap();
    files.file("g.ron", format!("Grammar({rules}, {entry})"));
    inside(&files, "parse g.ron a").with_status(0);
}
