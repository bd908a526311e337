//! Finds the files of one language among the downloads.

use std::path::{Path, PathBuf};
use std::{fs, io};

use walkdir::WalkDir;

pub struct File {
    pub path: PathBuf,
    pub text: String,
}

#[derive(Default)]
pub struct Found {
    pub files: Vec<File>,
    pub not_utf8: usize,
}

/// The files of `packages` that have one of `extensions`, in order. Links are left out, since they
/// only repeat other files.
pub fn find(downloads: &Path, packages: &[&str], extensions: &[&str]) -> io::Result<Found> {
    let mut found = Found::default();
    for package in packages {
        let before = found.files.len();
        for entry in WalkDir::new(downloads.join(package)).sort_by_file_name() {
            let entry = entry?;
            let extension = entry.path().extension().unwrap_or_default();
            if !entry.file_type().is_file() || !extensions.iter().any(|own| *own == extension) {
                continue;
            }
            let path = entry.into_path();
            match String::from_utf8(fs::read(&path)?) {
                Ok(text) => found.files.push(File { path, text }),
                Err(_) => found.not_utf8 += 1,
            }
        }
        if found.files.len() == before {
            let message = format!("{package} has no file that ends in one of {extensions:?}");
            return Err(io::Error::other(message));
        }
    }
    Ok(found)
}
