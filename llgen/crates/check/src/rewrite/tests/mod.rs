//! Holds rewrites to the language of the original, and to the layout of its file.

mod files;
pub mod language;
mod properties;
pub mod random;
mod types;

use std::path::PathBuf;

use super::{Fixed, Precedence};
use llgen_analysis::Analysed;
use llgen_model::diagnostic::Edit;
use llgen_model::source::Source;
use llgen_reader::read::read;

pub fn fix(source: &Source) -> Fixed {
    super::fix(source, Precedence::LoosestFirst)
}

pub fn apply(file: &str, edits: &[Edit]) -> String {
    super::layout::apply(file, edits).expect("edits do not overlap")
}

/// The grammars in a folder of the repository, in order.
pub fn grammars_in(folder: &str) -> Vec<Source> {
    let folder = PathBuf::from(env!("CARGO_MANIFEST_DIR"))
        .join("../../..")
        .join(folder);
    let paths = std::fs::read_dir(folder)
        .unwrap()
        .map(|entry| entry.unwrap().path());
    let mut paths: Vec<_> = paths
        .filter(|path| path.extension().is_some_and(|e| e == "ron"))
        .collect();
    paths.sort();
    assert!(!paths.is_empty());
    let source = |path: &PathBuf| {
        Source::new(
            path.file_stem().unwrap().to_str().unwrap(),
            std::fs::read_to_string(path).unwrap(),
        )
    };
    paths.iter().map(source).collect()
}

/// The grammars whose diagnostics are about conflicts or structure.
pub fn bad_grammars() -> Vec<Source> {
    [
        "llgen/crates/check/tests/bad/conflicts",
        "llgen/crates/check/tests/bad/structure",
    ]
    .map(grammars_in)
    .concat()
}

pub fn analyse(text: &str) -> Analysed {
    let mut diagnostics = Vec::new();
    let grammar = read(&Source::new("g.ron", text), &mut diagnostics);
    Analysed::new(grammar.unwrap_or_else(|| panic!("{text}\n{diagnostics:?}")))
}
