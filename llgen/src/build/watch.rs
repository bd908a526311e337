//! Works out what Cargo must watch so that a change to a grammar runs the build script again.
//!
//! Cargo compares the time of a file, or the newest time in a folder, with that of the last run. Of
//! a link to a file it sees only the target's time, so pointing the link at an older file changes
//! nothing. In a folder it sees the times of the links too.

use std::fs;
use std::path::Path;

/// The values of `rerun-if-changed` for `path`, in a build of `package` that writes to `out_dir`.
pub fn watched(path: &Path, package: &Path, out_dir: &Path) -> Vec<String> {
    let mut watched = vec![spelling(path)];
    // The links above the package are the system's, and may hold any number of files.
    let written = path.strip_prefix(package).unwrap_or(path);
    let out_dir = fs::canonicalize(out_dir).unwrap_or_default();
    for link in written.ancestors().filter(|_| written.is_relative()) {
        if link.file_name().is_none() || !package.join(link).is_symlink() {
            continue;
        }
        let folder = match link.parent() {
            Some(parent) if !package.join(link).is_dir() => parent,
            _ => link,
        };
        // A folder that the build writes to would count as changed every time.
        if fs::canonicalize(package.join(folder)).is_ok_and(|real| !out_dir.starts_with(real)) {
            watched.push(spelling(folder));
        }
    }
    watched.dedup();
    watched
}

/// `path` as Cargo reads it back, or else the nearest folder above it that can be spelt. Cargo
/// takes one line of UTF-8, and trims it.
fn spelling(path: &Path) -> String {
    let can_be_spelt = |text: &&str| !text.contains('\n') && !text.ends_with(char::is_whitespace);
    match path.ancestors().filter_map(Path::to_str).find(can_be_spelt) {
        None | Some("") => String::from("."),
        Some(text) if text.starts_with(char::is_whitespace) => format!("./{text}"),
        Some(text) => text.to_owned(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_path_is_spelt_as_it_is_or_gives_way_to_its_folder() {
        for (path, expected) in [
            ("a\tb/g.ron", "a\tb/g.ron"),
            (" g.ron", "./ g.ron"),
            ("in/a\nb/g.ron", "in"),
            ("in/last ", "in"),
            ("a\nb.ron", "."),
        ] {
            assert_eq!(spelling(Path::new(path)), expected);
        }
    }

    #[cfg(unix)]
    #[test]
    fn a_link_is_watched_through_a_folder_that_the_build_does_not_write_to() {
        let package = tempfile::tempdir().unwrap();
        let at = |name| package.path().join(name);
        for folder in ["in", "v1", "target/out"] {
            fs::create_dir_all(at(folder)).unwrap();
        }
        fs::write(at("v1/g.ron"), "").unwrap();
        for (target, link) in [
            ("v1/g.ron", "in/g.ron"),
            ("v1/g.ron", "g.ron"),
            ("v1", "now"),
        ] {
            std::os::unix::fs::symlink(at(target), at(link)).unwrap();
        }
        let watched = |path| watched(Path::new(path), package.path(), &at("target/out"));
        assert_eq!(watched("v1/g.ron"), ["v1/g.ron"]);
        assert_eq!(watched("in/g.ron"), ["in/g.ron", "in"]);
        assert_eq!(watched("now/g.ron"), ["now/g.ron", "now"]);
        assert_eq!(watched("g.ron"), ["g.ron"]);
    }
}
