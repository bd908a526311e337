//! Finds the grammars on the disk that include a file.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use llgen_reader::spec::{file_kind, is_nameless};

use super::project::Project;
use crate::document::Document;
use crate::files::Files;

/// The folders that are searched for each file: its own and the one above.
const FOLDER_LEVELS: usize = 2;

/// The grammars and parts near any of `documents` that include one of them, in the order of their
/// paths.
pub fn includers<'a>(
    files: &'a Files,
    documents: &'a [&'a Document],
) -> impl Iterator<Item = Project> + 'a {
    let paths = documents.iter().map(|document| &document.path);
    let folders = paths.flat_map(|path| path.ancestors().skip(1).take(FOLDER_LEVELS));
    let folders: BTreeSet<&Path> = folders.collect();
    let entries = folders
        .into_iter()
        .flat_map(fs::read_dir)
        .flatten()
        .flatten();
    let mut candidates = BTreeSet::from_iter(entries.map(|entry| entry.path()));
    candidates.retain(|path| path.extension() == Some("ron".as_ref()));
    let projects = (candidates.into_iter()).filter_map(|path| Project::load(files, &path));
    projects.filter(|project| {
        let mut included = project.documents().skip(1);
        let text = &project.source.text;
        (file_kind(text).is_some() || is_nameless(text))
            && included.any(|file| documents.iter().any(|d| d.identity == file.identity))
    })
}
