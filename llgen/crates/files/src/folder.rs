//! Lists the files below a folder.

use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use walkdir::{DirEntry, WalkDir};

use crate::FileError;

/// What a walk does with a link to a folder.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LinkedFolders {
    /// It goes in. A cycle is then an error.
    Follow,
    Skip,
}

/// The files below `folder`, in order of name, without hidden entries and build caches.
///
/// A link that leads nowhere is listed, so that reading it gives an error and not a file less.
pub fn files_below(folder: &Path, links: LinkedFolders) -> Result<Vec<PathBuf>, FileError> {
    if folder.is_file() {
        let cause = std::io::Error::from(ErrorKind::NotADirectory);
        return Err(FileError::new("read the folder", folder, cause));
    }
    let is_wanted = |entry: &DirEntry| entry.depth() == 0 || !is_passed_over(entry.path());
    let walk = WalkDir::new(folder).follow_links(links == LinkedFolders::Follow);
    let mut files = Vec::new();
    for entry in walk.sort_by_file_name().into_iter().filter_entry(is_wanted) {
        let error = match entry.map(DirEntry::into_path) {
            Ok(path) if path.is_file() || !path.exists() => {
                files.push(path);
                continue;
            }
            Ok(_) => continue,
            Err(error) => error,
        };
        let path = error.path().unwrap_or(folder);
        let is_below = path != folder;
        match error.io_error() {
            _ if is_below && is_passed_over(path) => {}
            Some(_) if is_below && path.is_symlink() && !path.exists() => files.push(path.into()),
            Some(cause) => return Err(FileError::new("read the folder", path, cause)),
            None => {
                let cause = "it links to a folder that holds it";
                return Err(FileError::new("read the folder", path, cause));
            }
        }
    }
    Ok(files)
}

/// Whether `path` is hidden, as what editors and backups leave is, or is a build cache.
pub fn is_passed_over(path: &Path) -> bool {
    let name = path.file_name().unwrap_or_default();
    name.as_encoded_bytes().starts_with(b".") || is_cache(path)
}

/// Whether `path` is a folder that is marked as a cache, as Cargo marks `target`.
pub fn is_cache(path: &Path) -> bool {
    path.join("CACHEDIR.TAG").exists()
}
