//! Writes a result to where `-o` says: a file, or a stream that the command was started with.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Write};
use std::path::Path;

use llgen_model::source::Source;

use llgen_files::{FileError, links, write_if_changed};

/// Fails if `path` is one of the files that `source` includes.
pub fn spare_includes(path: &Path, source: &Source) -> Result<(), FileError> {
    match source
        .included_paths()
        .any(|included| is_same_file(path, included))
    {
        true => Err(FileError::new("write", path, "the grammar includes it")),
        false => Ok(()),
    }
}

/// Writes `text`, which was made from the file `origin`, to `path`.
pub fn write(path: &Path, text: &str, origin: &Path) -> Result<(), FileError> {
    let descriptor = if path == Path::new("-") {
        Some(STANDARD_OUTPUT)
    } else if is_same_file(path, origin) {
        return Err(FileError::new("write", path, "it is the grammar itself"));
    } else {
        descriptor(path)
    };
    let send = |stream: &mut dyn Write| {
        stream.write_all(text.as_bytes())?;
        stream.flush()
    };
    let sent = match descriptor {
        None => return write_if_changed(path, text.as_bytes()),
        Some(STANDARD_OUTPUT) => send(&mut io::stdout()),
        Some(STANDARD_ERROR) => send(&mut io::stderr()),
        // The shell has already emptied the file, if that was asked for.
        Some(_) => (File::options().append(true).open(path)).and_then(|mut file| send(&mut file)),
    };
    match sent {
        Err(cause) if cause.kind() != ErrorKind::BrokenPipe => {
            Err(FileError::new("write", path, cause))
        }
        _ => Ok(()),
    }
}

const STANDARD_OUTPUT: u32 = 1;
const STANDARD_ERROR: u32 = 2;

/// The number of the open stream that `path` names, as `/dev/stdout` and `/dev/fd/3` do.
fn descriptor(path: &Path) -> Option<u32> {
    let folder = fs::canonicalize("/dev/fd").ok()?;
    let is_there = |parent| fs::canonicalize(parent).is_ok_and(|parent| parent == folder);
    let paths = Vec::from_iter(links::chain(path));
    let stream = paths
        .iter()
        .find(|path| path.parent().is_some_and(is_there))?;
    stream.file_name()?.to_str()?.parse().ok()
}

/// Whether the two paths lead to one regular file, by any kind of link.
fn is_same_file(a: &Path, b: &Path) -> bool {
    #[cfg(unix)]
    let identity = |path| {
        use std::os::unix::fs::MetadataExt;
        fs::metadata(path).map(|file| (file.dev(), file.ino()))
    };
    #[cfg(not(unix))]
    let identity = fs::canonicalize;
    a.is_file() && matches!((identity(a), identity(b)), (Ok(a), Ok(b)) if a == b)
}
