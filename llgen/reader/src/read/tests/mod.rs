//! Tests of the front end, from bytes to a grammar or to rendered diagnostics.

mod editing;
mod encodings;
mod limits;
mod model;
mod mutation;

use std::path::{Path, PathBuf};

use llgen_model::grammar::Grammar;
use llgen_model::render::{Colour, render};
use llgen_model::source::Source;

/// A grammar that uses every field and form.
const EVERYTHING: &str = include_str!("everything.ron");

/// The grammar in `text`, and its diagnostics as a user sees them.
fn read(name: &str, text: &str) -> (Option<Grammar>, String) {
    let source = Source::new(name, text);
    let mut found = Vec::new();
    let grammar = super::read(&source, &mut found);
    assert_eq!(grammar.is_none(), found.iter().any(|d| d.is_error()));
    let shown: Vec<_> = found
        .iter()
        .map(|d| render(d, &source, Colour::Off))
        .collect();
    (grammar, shown.join("\n\n"))
}

fn good(text: &str) -> Grammar {
    let (grammar, shown) = read("g.ron", text);
    grammar.unwrap_or_else(|| panic!("{shown}"))
}

/// The grammar files below `folder`, which is relative to the crate.
fn grammar_files(folder: &str) -> Vec<PathBuf> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join(folder);
    let entries = walkdir::WalkDir::new(folder)
        .sort_by_file_name()
        .into_iter();
    let paths = entries.map(|entry| entry.unwrap().into_path());
    let files: Vec<_> = paths
        .filter(|path| path.extension() == Some("ron".as_ref()))
        .collect();
    assert!(!files.is_empty());
    files
}
