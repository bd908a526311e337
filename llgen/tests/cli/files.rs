//! Files as people save them, files that cannot be used, pipes and exit statuses.

use std::fs;
use std::io::Read;

use crate::command::{ARITHMETIC, ROOT, Scratch, command, llgen, utf16};

/// Its trivia has no carriage return.
const WORDS: &str = "llgen/tests/cli/grammars/words.ron";

#[test]
fn an_input_parses_alike_however_it_was_saved() {
    let clean = "größe\nzwei ?\n";
    let crlf = clean.replace('\n', "\r\n");
    let variants = [
        format!("\u{feff}{clean}").into_bytes(),
        utf16(clean, u16::to_be_bytes),
        utf16(&crlf, u16::to_le_bytes),
        crlf.into_bytes(),
    ];
    let scratch = Scratch::new();
    let parse =
        |file: &str, input: &[u8]| llgen(&["parse", WORDS, file, "--recover", "--json"], input);
    let expected = parse("-", clean.as_bytes());
    assert_eq!(expected.json()["tree"]["children"][1]["text"], "zwei");
    for bytes in variants {
        assert_eq!(parse("-", &bytes), expected);
        assert_eq!(parse(&scratch.file("input", &bytes), b""), expected);
    }
}

#[test]
fn crlf_is_kept_on_request_and_for_a_grammar_that_needs_it() {
    llgen(&["parse", WORDS], "a\r\nb").with_status(0);
    llgen(&["parse", WORDS, "--keep-crlf"], "a\r\nb").with_status(1);
    let headers = "llgen/tests/cli/samples/crlf.ron";
    llgen(&["parse", headers], "Host: a\r\n\r\n").with_status(0);
    llgen(&["parse", headers], "Host: a\n\n").with_status(1);
}

#[test]
fn an_unreadable_file_is_named_with_the_cause() {
    let scratch = Scratch::new();
    let cases = [
        (
            scratch.file("latin1", b"i +\ngr\xF6\xDFe"),
            "line 2 is not UTF-8",
        ),
        (
            scratch.file("bare", &utf16("i + i", u16::to_le_bytes)[2..]),
            "UTF-16",
        ),
        (scratch.file("wide", b"\xFF\xFE\0\0i\0\0\0"), "UTF-32"),
        (scratch.path("absent"), "os error 2"),
        (scratch.path(""), "folder"),
    ];
    for (path, cause) in &cases {
        for args in [
            &["parse", ARITHMETIC, path][..],
            &["tokens", ARITHMETIC, path],
            &["sets", path],
        ] {
            let run = llgen(args, "").with_status(2);
            assert!(run.err.contains(cause) && run.err.contains(path), "{run:?}");
        }
    }
}

#[test]
fn check_goes_on_after_a_bad_file_and_gives_the_worst_status() {
    let sum = "grammars/textbook/sum.ron";
    let run = llgen(&["check", sum, ARITHMETIC], "").with_status(1);
    assert_eq!(run.out.lines().count(), 2);
    assert!(run.err.contains("sum.ron:6:"), "{run:?}");
    let run = llgen(&["check", "absent.ron", sum, ARITHMETIC], "").with_status(2);
    assert_eq!(run.out.lines().count(), 2);
}

#[test]
fn bad_usage_is_status_two() {
    let usages: [&[&str]; 6] = [
        &[],
        &["check"],
        &["sets", ARITHMETIC, "--k", "5"],
        &["parse", ARITHMETIC, "--json", "--dot"],
        &["parse", ARITHMETIC, "--engine", "lr0", "--recover"],
        &["parse", ARITHMETIC, "--max-steps", "5"],
    ];
    for args in usages {
        assert_ne!(llgen(args, "").with_status(2).err, "");
    }
}

#[test]
fn a_closed_pipe_ends_the_command_quietly() {
    let mut child = command(&["sample", ARITHMETIC, "-n", "1000000000"])
        .spawn()
        .unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0]).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}

#[test]
fn generate_writes_what_a_build_script_would() {
    let grammar = format!("{ROOT}/{ARITHMETIC}");
    let scratch = Scratch::new();
    let output = scratch.path("arithmetic.rs");
    llgen(&["generate", &grammar, "-o", &output], "").with_status(0);
    let built = llgen::Builder::new().generate(&grammar).unwrap();
    assert_eq!(fs::read_to_string(&output).unwrap(), built);

    let table = llgen::Builder::new()
        .engine(llgen::Engine::Table)
        .generate(&grammar)
        .unwrap();
    assert_eq!(
        llgen(&["generate", &grammar, "--engine", "table"], "").out,
        table
    );

    llgen(
        &["generate", "grammars/textbook/sum.ron", "-o", &output],
        "",
    )
    .with_status(1);
    assert_eq!(fs::read_to_string(&output).unwrap(), built);
}

#[test]
fn no_output_takes_the_place_of_its_grammar() {
    let text = r#"Grammar(rules: { "s": "'a'" })"#;
    let scratch = Scratch::new();
    let grammar = scratch.file("g.ron", text);
    for name in ["generate", "report"] {
        llgen(&[name, &grammar, "-o", &scratch.path("./g.ron")], "").with_status(2);
        assert_eq!(fs::read_to_string(&grammar).unwrap(), text);
    }
}
