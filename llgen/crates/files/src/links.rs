//! Follows symbolic links one at a time, which also works for a link that leads nowhere.

use std::fs;
use std::path::{Path, PathBuf};

/// More links in a row than any system follows, so that a cycle ends.
const MOST_LINKS: usize = 64;

/// `path`, then what it links to, and so on.
pub fn chain(path: &Path) -> impl Iterator<Item = PathBuf> {
    let next = |link: &PathBuf| Some(link.parent()?.join(fs::read_link(link).ok()?));
    std::iter::successors(Some(path.to_owned()), next).take(MOST_LINKS)
}

/// The path at the end of the chain, whether or not a file is there.
pub fn target(path: &Path) -> PathBuf {
    chain(path).last().unwrap_or_default()
}
