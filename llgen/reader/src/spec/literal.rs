//! When two literals are the same token.

use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};

/// A string that two literals share exactly when they match the same input.
pub fn literal_key(text: &str, ignore_case: bool) -> String {
    let least_case = |c: char| {
        let mut class = ClassUnicode::new([ClassUnicodeRange::new(c, c)]);
        class.case_fold_simple();
        class.ranges()[0].start()
    };
    if ignore_case {
        text.chars().map(least_case).collect()
    } else {
        text.to_owned()
    }
}
