//! Tests of the front end, from bytes to a grammar or to rendered diagnostics.

mod editing;
mod encodings;
mod includes;
mod limits;
mod model;
mod mutation;
mod places;
mod survey;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use crate::load::load;
use llgen_model::grammar::Grammar;
use llgen_model::render::{Colour, render};
use llgen_model::source::Source;

/// A grammar that uses every field and form.
const EVERYTHING: &str = include_str!("everything.ron");

/// The grammar in `text`, and its diagnostics as a user sees them.
fn read(name: &str, text: &str) -> (Option<Grammar>, String) {
    read_source(Source::new(name, text))
}

/// The first of `files`, with the others for it to include.
fn loaded(files: &[(&str, &str)]) -> Source {
    let all = files.iter().map(|&(path, text)| (path.into(), text.into()));
    let mut loader: BTreeMap<PathBuf, String> = all.collect();
    let (path, text) = files[0];
    load(Source::new(path, text), Path::new(path), &mut loader)
}

fn read_source(source: Source) -> (Option<Grammar>, String) {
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

/// The manual's page on grammar files.
fn manual() -> String {
    let page = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../../docs/grammar.md");
    std::fs::read_to_string(page).unwrap()
}
