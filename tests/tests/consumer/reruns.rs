//! Cargo runs a build script again when a file of its grammar changes, and only then.

#![cfg(unix)]

use std::fs;
use std::os::unix::fs::symlink;

use super::project::Consumer;

const MAIN: &str = r#"
mod word {
    include!(concat!(env!("OUT_DIR"), "/word.rs"));
}
fn main() {
    print!("{}", word::TokenKind::ALL.last().unwrap());
}"#;

fn part(body: &str) -> String {
    format!("Part(\n    rules: {{ \"word\": \"{body}\" }},\n)")
}

/// The grammar is in a folder with a tab in its name, and reaches its include through a link.
#[test]
fn an_included_file_is_watched_through_any_path() {
    let consumer = Consumer::new("reruns", "2024", r#"llgen::build("a\tb/word.ron")"#);
    consumer.write("src/main.rs", MAIN);
    consumer.write("parts/old.ron", &part("'old'"));
    consumer.write("parts/new.ron", &part("'new'"));
    let grammar = r#"Grammar(include: ["link.ron"], rules: { "s": "word" })"#;
    consumer.write("a\tb/word.ron", grammar);
    let link = consumer.path("a\tb/link.ron");
    symlink("../parts/new.ron", &link).unwrap();
    assert_eq!(consumer.succeeds("run").stdout, "'new'");

    consumer.write("notes.txt", "No part of the grammar.");
    let second = consumer.succeeds("build");
    assert!(!second.stderr.contains("Compiling"), "{}", second.stderr);

    fs::remove_file(&link).unwrap();
    symlink("../parts/old.ron", &link).unwrap();
    assert_eq!(consumer.succeeds("run").stdout, "'old'");

    consumer.write("parts/old.ron", &part("missing"));
    consumer.fails_with(&["link.ron:2: "]);
    consumer.write("parts/old.ron", &part("'mended'"));
    assert_eq!(consumer.succeeds("run").stdout, "'mended'");
}
