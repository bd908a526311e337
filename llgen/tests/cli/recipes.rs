//! Each table of inputs in the pages on tokens shows what the grammar above it really does.
//!
//! With `UPDATE_TRANSCRIPTS` set, the pages are brought up to date.

use std::{env, fs};

use llgen_check::compile::{Overrides, compile};
use llgen_model::grammar::Engine;
use llgen_model::source::Source;
use llgen_tables::interpret;

use crate::command::{ROOT, Scratch, llgen};

const PAGES: [&str; 3] = ["context", "recipes", "tokens"];
const HEADER: &str = "| Input | Tree |\n|---|---|\n";

#[test]
fn the_tables_are_true() {
    for page in PAGES {
        let (path, written) = read(page);
        let mut sections = written.split("```ron\n");
        let mut actual = String::from_iter(sections.next());
        for section in sections {
            let (grammar, _) = section.split_once("```").unwrap();
            let (before, table) = section.split_once(HEADER).expect("a grammar has inputs");
            actual += &format!("```ron\n{before}{HEADER}");
            let mut lines = table.split_inclusive('\n').peekable();
            while let Some(row) = lines.next_if(|line| line.starts_with("| `")) {
                let input = row.split('`').nth(1).unwrap();
                actual += &format!("| `{input}` | {} |\n", outcome(grammar, input));
            }
            actual.extend(lines);
        }
        if env::var_os("UPDATE_TRANSCRIPTS").is_some() {
            fs::write(path, &actual).unwrap();
        } else {
            assert!(actual == written, "{path} should read:\n{actual}");
        }
    }
}

#[test]
fn samples_cover_each_grammar() {
    let scratch = Scratch::new();
    let path = scratch.path("recipe.ron");
    for (_, page) in PAGES.map(read) {
        for section in page.split("```ron\n").skip(1) {
            let (grammar, _) = section.split_once("```").unwrap();
            fs::write(&path, grammar).unwrap();
            // A production that no sample uses would be noted.
            let run = llgen(&["sample", &path, "--json"], "").with_status(0);
            assert_eq!(run.err, "", "{grammar}");
        }
    }
}

fn read(page: &str) -> (String, String) {
    let path = format!("{ROOT}/docs/{page}.md");
    let text = fs::read_to_string(&path).unwrap().replace("\r\n", "\n");
    (path, text)
}

/// The cell for `input`. The grammar has no warning, and both interpreted engines agree.
fn outcome(grammar: &str, input: &str) -> String {
    let input = input.replace(r"\n", "\n").replace(r"\r", "\r");
    let [table, backtrack] = [Engine::Table, Engine::Backtrack].map(|engine| {
        let overrides = Overrides {
            engine: Some(engine),
            ..Overrides::default()
        };
        let mut found = Vec::new();
        let checked = compile(&Source::new("recipe.ron", grammar), overrides, &mut found);
        assert!(found.is_empty(), "{grammar}{found:?}");
        match interpret::parser(&checked.unwrap()).parse(&input) {
            Ok(tree) => format!("`{tree}`"),
            Err(error) => format!("Error: ``` {error} ```"),
        }
    });
    assert_eq!(table, backtrack, "{grammar}");
    table
}
