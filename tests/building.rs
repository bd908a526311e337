//! What the build scripts of the tests share.

use std::fs;
use std::path::{Path, PathBuf};

use llgen_model::source::Source;

/// The `.ron` files right in `folder`, in order.
pub fn grammars(folder: &str) -> Vec<PathBuf> {
    println!("cargo::rerun-if-changed={folder}");
    let paths = fs::read_dir(folder)
        .unwrap()
        .map(|entry| entry.unwrap().path());
    let mut paths: Vec<_> = paths
        .filter(|path| path.extension() == Some("ron".as_ref()))
        .collect();
    paths.sort();
    paths
}

/// Whether `grammar` builds. Unlike a build, this seeks no fix for one that does not.
pub fn builds(grammar: &str) -> bool {
    let (source, found) = (Source::new("grammar.ron", grammar), &mut Vec::new());
    let grammar = llgen_reader::read::read(&source, found);
    grammar.is_some_and(|it| llgen_check::check::check_quickly(&source, it, found).is_some())
}

/// Cargo watches each grammar, and would take a new file for a change.
pub fn write_in_the_past(path: &Path, text: &str) {
    fs::write(path, text).unwrap();
    let file = fs::File::options().write(true).open(path).unwrap();
    file.set_modified(std::time::UNIX_EPOCH).unwrap();
}
