//! Finds the word that a misspelt one was meant to be.

/// The first of the `candidates` nearest to `word`, if any is near enough to be a slip.
pub fn closest<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let letters = |word: &str| word.to_lowercase().chars().collect::<Vec<_>>();
    let word = letters(word);
    let most = ((word.len() + 1) / 4).min(3);
    candidates
        .into_iter()
        .filter_map(|candidate| Some((distance(&word, &letters(candidate), most)?, candidate)))
        .min_by_key(|&(distance, _)| distance)
        .map(|(_, candidate)| candidate)
}

/// How many insertions, deletions, changes and swaps turn `a` into `b`, if `most` are enough.
fn distance(a: &[char], b: &[char], most: usize) -> Option<usize> {
    if a.len().abs_diff(b.len()) > most {
        return None;
    }
    let same = a.iter().zip(b).take_while(|(a, b)| a == b).count();
    let (a, b) = (&a[same..], &b[same..]);
    if a.is_empty() || b.is_empty() {
        return Some(a.len() + b.len());
    }
    let most = most.checked_sub(1)?;
    let swapped = a.get(1) == b.first() && b.get(1) == a.first();
    [(1, 0), (0, 1), (1, 1)]
        .into_iter()
        .chain(swapped.then_some((2, 2)))
        .filter_map(|(i, j)| Some(distance(&a[i..], &b[j..], most)? + 1))
        .min()
}
