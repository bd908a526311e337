//! Finds the inputs in a folder of tests, and the file that holds what is expected of each.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

use llgen_files::FileError;
use llgen_files::folder::{LinkedFolders, files_below};

const EXTENSION: &str = "tree";

/// The files below a folder, in order, without hidden files and hidden folders.
pub struct Folder {
    pub inputs: Vec<PathBuf>,
    /// The `.tree` files that have no input.
    pub orphans: Vec<PathBuf>,
}

impl Folder {
    /// The files of the `grammar` may lie in the folder too, and are no inputs.
    pub fn read<'a>(
        root: &Path,
        grammar: impl Iterator<Item = &'a Path>,
    ) -> Result<Self, FileError> {
        let grammar = BTreeSet::from_iter(grammar.flat_map(fs::canonicalize));
        let is_grammar = |path: &Path| fs::canonicalize(path).is_ok_and(|p| grammar.contains(&p));
        let files = files_below(root, LinkedFolders::Skip)?.into_iter();
        let (mut orphans, inputs): (Vec<_>, Vec<_>) = files
            .filter(|path| !is_grammar(path))
            .partition(|path| path.extension() == Some(EXTENSION.as_ref()));
        let owned = BTreeSet::from_iter(inputs.iter().map(|input| expectation_of(input)));
        orphans.retain(|tree| !owned.contains(tree));
        Ok(Self { inputs, orphans })
    }
}

/// `a.lua.tree` for `a.lua`, so that `a.lua` and `a.txt` do not share one.
pub fn expectation_of(input: &Path) -> PathBuf {
    let mut name = input.as_os_str().to_owned();
    name.push(format!(".{EXTENSION}"));
    name.into()
}
