//! Between `file:` URIs and paths.

use std::path::{Path, PathBuf};

use lsp_types::Uri;
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};

use crate::document::Document;

const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC
    .remove(b'/')
    .remove(b':')
    .remove(b'-')
    .remove(b'.')
    .remove(b'_')
    .remove(b'~');

/// A URI of another scheme, such as that of an unsaved buffer, is kept as a path that names no file.
pub fn to_path(Uri(uri): &Uri) -> PathBuf {
    let Some(rest) = uri.strip_prefix("file:") else {
        return uri.into();
    };
    let local = ["///", "//localhost/"]
        .into_iter()
        .find_map(|start| rest.strip_prefix(start));
    let decode = |text| percent_decode_str(text).decode_utf8_lossy();
    match local {
        // On Windows a path begins with its drive.
        Some(path) if cfg!(windows) => PathBuf::from(&*decode(path)),
        Some(path) => Path::new("/").join(&*decode(path)),
        None => PathBuf::from(&*decode(rest)),
    }
}

/// An open document keeps the editor's own spelling.
pub fn of(document: &Document) -> Uri {
    if let Some(buffer) = &document.buffer {
        return buffer.name.as_str().into();
    }
    let mut path = document.path.to_string_lossy().into_owned();
    if cfg!(windows) {
        let plain = path
            .replacen(r"\\?\UNC\", r"\\", 1)
            .replacen(r"\\?\", "", 1);
        path = plain.replace('\\', "/");
    }
    let start = match path.as_bytes() {
        [b'/', b'/', ..] => "file:",
        [b'/', ..] => "file://",
        _ => "file:///",
    };
    format!("{start}{}", utf8_percent_encode(&path, ESCAPED)).into()
}
