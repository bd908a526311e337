//! `llgen import` and its files. The crate `llgen-import` tests the conversion itself.

use std::fs;
use std::path::Path;

use crate::command::{Scratch, llgen, utf16};

const LEXER: &str = "lexer grammar Words; WORD: [a-zé]+; SPACE: ' ' -> skip;";
const PARSER: &str = "parser grammar Text; options { tokenVocab = Words; }
text: pair* EOF;
pair: WORD WORD;";

#[test]
fn the_result_parses_and_has_no_warning() {
    let scratch = Scratch::new();
    scratch.file("Words.g4", utf16(LEXER, u16::to_le_bytes));
    let (parser, ron) = (scratch.file("Text.g4", PARSER), scratch.path("text.ron"));
    let written = llgen(&["import", &parser, "-o", &ron], "").with_status(0);
    assert_eq!(written.out + &written.err, "");
    assert_eq!(llgen(&["check", &ron], "").with_status(0).err, "");
    llgen(&["parse", &ron], "a é b c").with_status(0);
    llgen(&["parse", &ron], "a é b").with_status(1);

    let printed = llgen(&["import", &parser], "").with_status(0);
    assert_eq!(printed.out, fs::read_to_string(ron).unwrap());
}

#[test]
fn the_files_may_come_in_any_order_and_from_any_folder() {
    let (here, there) = (Scratch::new(), Scratch::new());
    let (parser, lexer) = (here.file("Text.g4", PARSER), there.file("other.g4", LEXER));
    let missing = llgen(&["import", &parser], "").with_status(1);
    assert!(missing.err.contains("the grammar `Words` is missing"));
    let forwards = llgen(&["import", &parser, &lexer], "").with_status(0);
    assert_eq!(llgen(&["import", &lexer, &parser], ""), forwards);

    let stranger = here.file("Other.g4", "grammar Other; a: 'a';");
    let refused = llgen(&["import", &parser, &lexer, &stranger], "").with_status(1);
    assert!(refused.err.contains("`Other` is no part of `Text`"));
}

#[test]
fn the_start_rule_can_be_chosen() {
    let scratch = Scratch::new();
    scratch.file("Words.g4", LEXER);
    let parser = scratch.file("Text.g4", PARSER);
    let chosen = llgen(&["import", &parser, "--start", "pair"], "").with_status(0);
    assert!(
        chosen
            .out
            .contains("start: \"pair\",\n    entries: [\"text\"],")
    );
    let misspelt = llgen(&["import", &parser, "--start", "piar"], "").with_status(1);
    assert!(misspelt.err.contains("there is a rule `pair`"));
}

#[test]
fn a_failure_changes_no_file() {
    let scratch = Scratch::new();
    let bad = scratch.file("Bad.g4", "grammar Bad; a: b;");
    let (old, new) = (scratch.file("old.ron", "old"), scratch.path("new.ron"));
    for output in [&old, &new] {
        llgen(&["import", &bad, "-o", output], "").with_status(1);
    }
    assert_eq!(fs::read_to_string(old).unwrap(), "old");
    assert!(!Path::new(&new).exists());

    let (lexer, parser) = (
        scratch.file("Words.g4", LEXER),
        scratch.file("Text.g4", PARSER),
    );
    llgen(&["import", &parser, "-o", &lexer], "").with_status(2);
    assert_eq!(fs::read_to_string(lexer).unwrap(), LEXER);
    llgen(&["import", &scratch.path("Absent.g4")], "").with_status(2);
}
