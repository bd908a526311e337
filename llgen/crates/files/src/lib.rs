//! Reads grammar files and writes results, with errors that name the file and the cause.

pub mod folder;
pub mod links;
mod save;

use std::fs;
use std::io::{ErrorKind, Read};
use std::path::{Path, PathBuf};

use llgen_model::limits;
use llgen_model::source::Source;
use llgen_reader::load::{Loader, load};
use llgen_reader::spec;

/// Why a file cannot be used, as a sentence that names it.
#[derive(Clone, Debug)]
pub struct FileError(pub String);

impl FileError {
    pub fn new(action: &str, path: &Path, cause: impl std::fmt::Display) -> Self {
        Self(format!("cannot {action} `{}`: {cause}", path.display()))
    }
}

/// The grammar at `path`, with the files that it includes.
pub fn read_grammar(path: &Path) -> Result<Source, FileError> {
    Ok(load(read_file(path)?, path, &mut Disk))
}

/// Whether the file is a `Part(..)`, which is only there to be included.
pub fn is_part(path: &Path) -> bool {
    read_file(path).is_ok_and(|source| spec::is_part(&source.text))
}

/// Gives included files as they are saved.
pub struct Disk;

impl Loader for Disk {
    fn read(&mut self, path: &Path) -> Result<Source, String> {
        // Reading a pipe or a terminal could wait for ever.
        if fs::metadata(path).is_ok_and(|entry| !entry.is_file() && !entry.is_dir()) {
            return Err(FileError::new("read", path, "it is not a regular file").0);
        }
        read_file(path).map_err(|FileError(message)| message)
    }

    fn identity(&self, path: &Path) -> PathBuf {
        fs::canonicalize(path).unwrap_or_else(|_| path.to_owned())
    }
}

fn read_file(path: &Path) -> Result<Source, FileError> {
    let error = |cause: &dyn std::fmt::Display| FileError::new("read", path, cause);
    if path.is_dir() {
        return Err(error(&"it is a folder, not a grammar file"));
    }
    // UTF-16 with CRLF can be four times as long as the text that the limit is on.
    let most = 4 * limits::FILE_BYTES as u64 + 2;
    let mut bytes = Vec::new();
    fs::File::open(path)
        .and_then(|file| file.take(most + 1).read_to_end(&mut bytes))
        .map_err(|cause| match cause.kind() {
            ErrorKind::NotFound if path.is_symlink() => error(&format!(
                "it is a link to `{}`, which does not exist",
                links::target(path).display()
            )),
            _ => error(&cause),
        })?;
    if bytes.len() as u64 > most {
        return Err(error(&format!(
            "a grammar may have at most {} bytes",
            limits::FILE_BYTES
        )));
    }
    Source::from_bytes(path.display().to_string(), &bytes).map_err(|cause| error(&cause))
}

/// Makes `bytes` the content of `path` as an editor would, unless they already are.
pub fn write_if_changed(path: &Path, bytes: &[u8]) -> Result<(), FileError> {
    save::save(path, bytes).map_err(|cause| FileError::new("write", path, cause))
}
