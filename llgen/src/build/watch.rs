//! Works out what Cargo must watch so that a change to a grammar runs the build script again.
//!
//! Cargo compares the time of a file, or the newest time in a folder, with that of the last run. Of
//! a link to a file it sees only the target's time, so pointing the link at an older file changes
//! nothing. In a folder it sees the times of the links too.

use std::fs;
use std::path::Path;

use super::outputs::is_named_like_a_grammar;
use llgen_files::folder::{is_cache, is_passed_over};

/// The values of `rerun-if-changed` for `path`, in a build of `package` that writes to `out_dir`.
pub fn watched(path: &Path, package: &Path, out_dir: &Path) -> Vec<String> {
    // The links above the package are the system's, and may hold any number of files.
    let written = path.strip_prefix(package).unwrap_or(path);
    let out_dir = fs::canonicalize(out_dir).unwrap_or_default();
    let mut watched = without_build_output(path, package, &out_dir);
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

/// `path` itself, unless it is a folder that holds what builds write, and so would count as changed
/// every time. Then its grammars and its other folders are watched one by one.
fn without_build_output(path: &Path, package: &Path, out_dir: &Path) -> Vec<String> {
    let real = fs::canonicalize(package.join(path)).unwrap_or_default();
    let entries = fs::read_dir(&real).into_iter().flatten().flatten();
    let mut entries: Vec<_> = entries.map(|entry| entry.path()).collect();
    let holds_output = out_dir.starts_with(&real) || entries.iter().any(|entry| is_cache(entry));
    if entries.is_empty() || !holds_output {
        return vec![spelling(path)];
    }
    entries.sort();
    let mut watched = Vec::new();
    for entry in entries.iter().filter(|entry| !is_passed_over(entry)) {
        let below = path.join(entry.file_name().unwrap_or_default());
        if entry.is_dir() && !entry.is_symlink() {
            watched.extend(without_build_output(&below, package, out_dir));
        } else if entry.is_dir() || is_named_like_a_grammar(entry) {
            watched.push(spelling(&below));
        }
    }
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

    #[test]
    fn a_folder_is_watched_without_what_builds_write_into_it() {
        let package = tempfile::tempdir().unwrap();
        let at = |name| package.path().join(name);
        for folder in [".git", "in", "build/target/out", "build/more"] {
            fs::create_dir_all(at(folder)).unwrap();
        }
        for file in ["g.ron", "Cargo.lock", "build/target/CACHEDIR.TAG"] {
            fs::write(at(file), "").unwrap();
        }
        let watched = watched(Path::new("."), package.path(), &at("build/target/out"));
        let watched = Vec::from_iter(watched.iter().map(Path::new));
        assert_eq!(watched, ["./build/more", "./g.ron", "./in"].map(Path::new));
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
