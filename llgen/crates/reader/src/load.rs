//! Follows the `include` fields of a grammar, and adds the files that they name to its source.
//!
//! This is the only step that needs files, and it gets them from the caller's [`Loader`]. It never
//! fails: what goes wrong is recorded in the source, and reading the grammar then reports it.

use std::collections::BTreeMap;
use std::path::{Component, Path, PathBuf};

use crate::spec::included_paths;
use llgen_model::limits;
use llgen_model::source::{FileId, IncludeError, Source};

/// Where included files come from: a disk, an editor's unsaved text, or a test.
pub trait Loader {
    /// The file at `path`, or a sentence that names it and says why it cannot be read.
    fn read(&mut self, path: &Path) -> Result<Source, String>;

    /// A path that is the same for every way to spell `path`. A disk should resolve links.
    fn identity(&self, path: &Path) -> PathBuf {
        without_dots(path)
    }
}

/// Files held in memory, by paths without `.` or `..` in them.
impl Loader for BTreeMap<PathBuf, String> {
    fn read(&mut self, path: &Path) -> Result<Source, String> {
        let name = without_dots(path);
        match self.get(&name) {
            Some(text) => Ok(Source::new(name.display().to_string(), text)),
            None => Err(format!("there is no file `{}`", name.display())),
        }
    }
}

/// `root`, which is the file at `path`, with all the files that it includes.
pub fn load(root: Source, path: &Path, loader: &mut dyn Loader) -> Source {
    let written = included_paths(&root.text);
    if written.is_empty() {
        return root;
    }
    let mut loading = Loading {
        known: BTreeMap::from([(loader.identity(path), Ok(FileId::ROOT))]),
        bytes: root.text.len(),
        source: root,
        loader,
        is_over_limit: false,
    };
    loading.follow(FileId::ROOT, path, written);
    loading.source
}

struct Loading<'a> {
    source: Source,
    loader: &'a mut dyn Loader,
    /// The outcome for each file that has been asked for, by its identity.
    known: BTreeMap<PathBuf, Result<FileId, IncludeError>>,
    /// The length of all files so far.
    bytes: usize,
    is_over_limit: bool,
}

impl Loading<'_> {
    /// Loads the files that are `written` in the `include` of the file `from`, which is at `path`.
    fn follow(&mut self, from: FileId, path: &Path, written: Vec<String>) {
        let folder = path.parent().unwrap_or(Path::new(""));
        for (index, written) in written.into_iter().enumerate() {
            if self.is_over_limit {
                return;
            }
            let path = folder.join(&written);
            let target = match index < limits::INCLUDED_FILES {
                true => self.file(&path),
                false => Err(IncludeError::TooManyFiles),
            };
            self.is_over_limit |= matches!(
                target,
                Err(IncludeError::TooManyFiles | IncludeError::TooManyBytes)
            );
            self.source.add_link(from, written, path, target);
        }
    }

    fn file(&mut self, path: &Path) -> Result<FileId, IncludeError> {
        let identity = self.loader.identity(path);
        if let Some(known) = self.known.get(&identity) {
            return known.clone();
        }
        if self.known.len() > limits::INCLUDED_FILES {
            return Err(IncludeError::TooManyFiles);
        }
        let file = self.loader.read(path).map_err(IncludeError::Unreadable);
        let file = file.inspect_err(|error| {
            self.known.insert(identity.clone(), Err(error.clone()));
        })?;
        self.bytes += file.text.len();
        if self.bytes > limits::FILE_BYTES {
            return Err(IncludeError::TooManyBytes);
        }
        let written = included_paths(&file.text);
        let id = self.source.add_file(path.to_owned(), file);
        self.known.insert(identity, Ok(id));
        self.follow(id, path, written);
        Ok(id)
    }
}

/// `path` with each `.` dropped, and each `..` cancelled against the name before it.
fn without_dots(path: &Path) -> PathBuf {
    let mut plain = PathBuf::new();
    for component in path.components() {
        match component {
            Component::CurDir => {}
            Component::ParentDir if plain.file_name().is_some() => {
                plain.pop();
            }
            _ => plain.push(component),
        }
    }
    plain
}
