//! Reads grammar files and writes results, with errors that name the file and the cause.

use std::fs;
use std::io::{self, Read, Write};
use std::path::Path;

use llgen_model::limits;
use llgen_model::source::Source;

/// Why a file cannot be used, as a sentence that names it.
#[derive(Clone, Debug)]
pub struct FileError(pub String);

impl FileError {
    pub fn new(action: &str, path: &Path, cause: impl std::fmt::Display) -> Self {
        Self(format!("cannot {action} `{}`: {cause}", path.display()))
    }
}

pub fn read_grammar(path: &Path) -> Result<Source, FileError> {
    let error = |cause: &dyn std::fmt::Display| FileError::new("read", path, cause);
    if path.is_dir() {
        return Err(error(&"it is a folder, not a grammar file"));
    }
    // UTF-16 with CRLF can be four times as long as the text that the limit is on.
    let most = 4 * limits::FILE_BYTES as u64 + 2;
    let mut bytes = Vec::new();
    fs::File::open(path)
        .and_then(|file| file.take(most + 1).read_to_end(&mut bytes))
        .map_err(|cause| error(&cause))?;
    if bytes.len() as u64 > most {
        return Err(error(&format!(
            "a grammar may have at most {} bytes",
            limits::FILE_BYTES
        )));
    }
    Source::from_bytes(path.display().to_string(), &bytes).map_err(|cause| error(&cause))
}

/// Makes `bytes` the content of `path` in one step, and leaves the file alone if they already are.
pub fn write_if_changed(path: &Path, bytes: &[u8]) -> Result<(), FileError> {
    let is_file = path.is_file();
    if is_file && fs::read(path).is_ok_and(|old| old == bytes) {
        return Ok(());
    }
    // A device or a pipe, such as standard output, must be written to and not replaced.
    let written = match path.exists() && !is_file {
        true => fs::write(path, bytes),
        false => replace(path, bytes),
    };
    written.map_err(|cause| FileError::new("write", path, cause))
}

fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    // Through a link, it is the target that changes.
    let path = fs::canonicalize(path).or_else(|_| std::path::absolute(path))?;
    let folder = path.parent().unwrap_or(&path);
    fs::create_dir_all(folder)?;
    // Unlike a plain temporary file, this one gets the permissions of any new file.
    let create = |path: &Path| fs::File::create_new(path);
    let mut file = tempfile::Builder::new().make_in(folder, create)?;
    file.write_all(bytes)?;
    if let Ok(old) = fs::metadata(&path) {
        file.as_file().set_permissions(old.permissions())?;
    }
    file.persist(&path)?;
    Ok(())
}
