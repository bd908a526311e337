//! Between `file:` URIs and paths.

use std::path::PathBuf;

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
    path_of(rest, cfg!(windows)).into()
}

/// The path that `rest` spells after `file:`. With a host, it begins with `//`.
fn path_of(rest: &str, has_drives: bool) -> String {
    let mut hosts = ["//", "//localhost"].into_iter();
    let local = hosts.find_map(|host| rest.strip_prefix(host).filter(|it| it.starts_with('/')));
    let path = percent_decode_str(local.unwrap_or(rest)).decode_utf8_lossy();
    match path.as_bytes() {
        [b'/', drive, b':', ..] if has_drives && drive.is_ascii_alphabetic() => path[1..].into(),
        _ => path.into(),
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

#[cfg(test)]
mod tests {
    use super::path_of;

    #[test]
    fn a_drive_loses_the_slash_before_it_however_the_host_is_spelt() {
        for rest in ["/c:/x", "///c:/x", "///c%3A/x", "//localhost/c:/x"] {
            assert_eq!(path_of(rest, true), "c:/x");
            assert_eq!(path_of(rest, false), "/c:/x");
        }
        assert_eq!(path_of("//server/share/a%20b", true), "//server/share/a b");
    }
}
