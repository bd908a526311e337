//! What a build script learns from Cargo and says to it. Outside one, Cargo is told nothing.

use std::env;
use std::path::{Path, PathBuf};

use super::error::Error;
use super::watch::watched;

/// How many errors get a line among Cargo's own. Standard error has them all.
const SUMMARIES: usize = 5;

/// Cargo also sets `OUT_DIR` for the tests of a crate that has a build script, but not `TARGET`.
pub fn out_dir() -> Option<PathBuf> {
    env::var_os("TARGET")
        .and(env::var_os("OUT_DIR"))
        .map(PathBuf::from)
}

pub fn rerun_if_changed(path: &Path) {
    let Some(out_dir) = out_dir() else { return };
    let package = PathBuf::from(env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default());
    for path in watched(path, &package, &out_dir) {
        println!("cargo::rerun-if-changed={path}");
    }
}

pub fn warn(text: &str) {
    if out_dir().is_none() {
        return eprintln!("{text}\n");
    }
    // Cargo puts the word before each line itself.
    let text = text.strip_prefix("warning: ").unwrap_or(text);
    text.lines().for_each(|line| show("warning", line));
}

/// Cargo shows standard error only when the script fails, so this exits.
pub fn fail(error: &Error) -> ! {
    let summaries = error.summaries.iter().take(SUMMARIES);
    summaries.for_each(|summary| show("error", summary));
    eprintln!("{error}");
    std::process::exit(1)
}

/// Has Cargo show one line of text, at this `level`.
fn show(level: &str, text: &str) {
    if out_dir().is_some() {
        println!("cargo::{level}={}", text.replace(char::is_control, " "));
    }
}
