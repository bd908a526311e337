//! Finds the word that a misspelt one was meant to be.

/// The first of the `candidates` nearest to `word`, if any is near enough to be a slip.
pub fn closest<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let word = word.to_lowercase();
    let length = word.chars().count();
    let most = ((length + 1) / 4).min(3);
    candidates
        .into_iter()
        .filter(|candidate| candidate.chars().count().abs_diff(length) <= most)
        .map(|candidate| (distance(&word, &candidate.to_lowercase()), candidate))
        .filter(|&(distance, _)| distance <= most)
        .min_by_key(|&(distance, _)| distance)
        .map(|(_, candidate)| candidate)
}

/// How many insertions, deletions, changes and swaps turn `a` into `b`. Finding that takes
/// quadratic time, so words longer than any that people type are near only if they are equal.
fn distance(a: &str, b: &str) -> usize {
    const LONGEST: usize = 100;
    if a.len() <= LONGEST {
        strsim::osa_distance(a, b)
    } else if a == b {
        0
    } else {
        usize::MAX
    }
}
