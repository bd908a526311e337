//! When two literals are the same token.

use llgen_model::grammar::letter_cases;

/// A string that two literals share exactly when they match the same input.
pub fn literal_key(text: &str, ignore_case: bool) -> String {
    let least_case = |c: char| letter_cases(c)[0];
    if ignore_case {
        text.chars().map(least_case).collect()
    } else {
        text.to_owned()
    }
}
