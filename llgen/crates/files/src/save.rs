//! Saves a file as an editor would.
//!
//! The new content goes into a temporary file, which then takes the old one's name, so that no
//! reader sees half of it. Where that would change more than the content, or the folder does not
//! allow it, the file is overwritten in place.

use std::fs::{self, File, Metadata};
use std::io::{self, ErrorKind, Seek, Write};
use std::path::Path;

use tempfile::NamedTempFile;

use super::links;

/// Makes `bytes` the content of `path`, and leaves the file alone if they already are.
pub fn save(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let old = match fs::metadata(path) {
        Ok(old) => old,
        Err(error) if error.kind() == ErrorKind::NotFound => return create(path, bytes),
        Err(error) => return Err(error),
    };
    if old.is_dir() {
        return Err(io::Error::other("it is a folder"));
    }
    if !old.is_file() {
        // A device or a pipe is written to, not replaced.
        return fs::write(path, bytes);
    }
    let content = fs::read(path).ok();
    if content.as_deref() == Some(bytes) {
        return Ok(());
    }
    if old.permissions().readonly() {
        return Err(io::Error::other("it is read-only"));
    }
    // Renaming over a file needs no permission to write to it. Opening it checks that permission.
    drop(File::options().write(true).open(path)?);
    match replace(&links::target(path), &old, bytes)? {
        Replaced::Yes => Ok(()),
        Replaced::No => overwrite(path, bytes, content.as_deref()),
    }
}

fn create(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let path = std::path::absolute(links::target(path))?;
    fs::create_dir_all(path.parent().unwrap_or(&path))?;
    let mut temporary = temporary_beside(&path)?;
    temporary.as_file_mut().write_all(bytes)?;
    Ok(temporary.into_temp_path().persist(&path)?)
}

enum Replaced {
    Yes,
    /// The file is as it was, and has to be overwritten.
    No,
}

fn replace(path: &Path, old: &Metadata, bytes: &[u8]) -> io::Result<Replaced> {
    use ErrorKind::{PermissionDenied, ReadOnlyFilesystem};

    let mut temporary = match temporary_beside(path) {
        Err(error) if matches!(error.kind(), PermissionDenied | ReadOnlyFilesystem) => {
            return Ok(Replaced::No);
        }
        created => created?,
    };
    let file = temporary.as_file_mut();
    if !can_stand_in(&file.metadata()?, old) {
        return Ok(Replaced::No);
    }
    file.set_permissions(old.permissions())?;
    file.write_all(bytes)?;
    // A file that is mounted by itself, as in a container, cannot be renamed over.
    let renamed = temporary.into_temp_path().persist(path);
    Ok(renamed.map_or(Replaced::No, |()| Replaced::Yes))
}

/// Whether a `new` file in the place of `old` keeps its owner, its group and all its names.
#[cfg(unix)]
fn can_stand_in(new: &Metadata, old: &Metadata) -> bool {
    use std::os::unix::fs::MetadataExt;
    old.nlink() == 1 && (new.uid(), new.gid()) == (old.uid(), old.gid())
}

/// The standard library tells neither owners nor hard links here.
#[cfg(not(unix))]
fn can_stand_in(_: &Metadata, _: &Metadata) -> bool {
    true
}

/// If the writing fails, as on a full disk, the `old` content is put back.
fn overwrite(path: &Path, bytes: &[u8], old: Option<&[u8]>) -> io::Result<()> {
    let mut file = File::options().write(true).open(path)?;
    // The file is cut only afterwards, so the old content keeps its room on the disk.
    let mut fill = |bytes: &[u8]| {
        file.rewind()?;
        file.write_all(bytes)?;
        file.set_len(bytes.len() as u64)
    };
    let written = fill(bytes);
    if let (Err(_), Some(old)) = (&written, old) {
        // The first error is the one that names the cause.
        _ = fill(old);
    }
    written
}

/// A new hidden file, which is removed on drop unless it has been given another name.
fn temporary_beside(path: &Path) -> io::Result<NamedTempFile> {
    let folder = path.parent().unwrap_or(Path::new(""));
    // Opening it here gives it the permissions of any new file, not the private ones of a
    // temporary file.
    tempfile::Builder::new()
        .prefix(".llgen-")
        .suffix(".tmp")
        .make_in(folder, |path| File::create_new(path))
}
