//! Finds the grammar files below a folder.

use std::fs;
use std::io;
use std::path::{Path, PathBuf};

use llgen_files::FileError;

/// The `.ron` files below `folder`, in order of name, through links.
///
/// Hidden files and folders are left out, as editors and backups leave them. A link that leads
/// nowhere is listed if it is named like a grammar, so that reading it gives the error.
pub fn grammars(folder: &Path) -> Result<Vec<PathBuf>, FileError> {
    let mut search = Search::default();
    search.visit(folder)?;
    Ok(search.found)
}

#[derive(Default)]
struct Search {
    /// The real paths of the folders around the current one.
    open: Vec<PathBuf>,
    found: Vec<PathBuf>,
}

impl Search {
    fn visit(&mut self, folder: &Path) -> Result<(), FileError> {
        let error = |cause| FileError::new("read", folder, cause);
        let real = fs::canonicalize(folder).map_err(error)?;
        if self.open.contains(&real) {
            return Err(error(io::Error::other(
                "it links to a folder that holds it",
            )));
        }
        self.open.push(real);
        for path in visible_entries(folder).map_err(error)? {
            let extension = path.extension().unwrap_or_default();
            match fs::metadata(&path) {
                Ok(entry) if entry.is_dir() => self.visit(&path)?,
                Ok(entry) if !entry.is_file() => {}
                _ if extension.eq_ignore_ascii_case("ron") => self.found.push(path),
                _ => {}
            }
        }
        self.open.pop();
        Ok(())
    }
}

fn visible_entries(folder: &Path) -> io::Result<Vec<PathBuf>> {
    let mut paths = Vec::new();
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        if !entry.file_name().as_encoded_bytes().starts_with(b".") {
            paths.push(entry.path());
        }
    }
    paths.sort();
    Ok(paths)
}
