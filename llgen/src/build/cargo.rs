//! What a build script learns from Cargo and says to it. Outside one, Cargo is told nothing.

use std::env;
use std::path::{Path, PathBuf};

use super::error::Error;

/// How many errors get a line among Cargo's own. Standard error has them all.
const SUMMARIES: usize = 5;

/// Cargo also sets `OUT_DIR` for the tests of a crate that has a build script, but not `TARGET`.
pub fn out_dir() -> Option<PathBuf> {
    env::var_os("TARGET")
        .and(env::var_os("OUT_DIR"))
        .map(PathBuf::from)
}

pub fn rerun_if_changed(path: &Path) {
    instruct("rerun-if-changed", &path.to_string_lossy());
}

pub fn warn(text: &str) {
    if out_dir().is_none() {
        return eprintln!("{text}\n");
    }
    // Cargo puts the word before each line itself.
    let text = text.strip_prefix("warning: ").unwrap_or(text);
    text.lines().for_each(|line| instruct("warning", line));
}

/// Cargo shows standard error only when the script fails, so this exits.
pub fn fail(error: &Error) -> ! {
    let summaries = error.summaries.iter().take(SUMMARIES);
    summaries.for_each(|summary| instruct("error", summary));
    eprintln!("{error}");
    std::process::exit(1)
}

fn instruct(key: &str, value: &str) {
    if out_dir().is_some() {
        println!("cargo::{key}={}", value.replace(char::is_control, " "));
    }
}
