//! `edit()` on each kind of tree.

use llgen_owned_tests::json::{self, EditError};

#[test]
fn edits_apply_in_any_order() {
    let tree = json::parse("[1, 22, 3]").unwrap();
    let mut edits = tree.edit();
    edits
        .remove(6..9)
        .replace(4..6, "é")
        .insert(4, "a")
        .insert(6, "z");
    edits.insert(4, "b").insert(10, "!").insert(0, "^");
    assert_eq!(edits.apply().unwrap(), "^[1, abéz]!");
    assert_eq!(tree.edit().apply().unwrap(), "[1, 22, 3]");
}

#[test]
fn every_tree_has_them() {
    let (tree, _) = json::parse_recovering("[1");
    assert_eq!(tree.edit().insert(2, "]").apply().unwrap(), "[1]");
    assert_eq!(tree.into_owned().edit().remove(0..1).apply().unwrap(), "1");
    let tree = json::parse("1").unwrap().into_owned();
    assert_eq!(tree.edit().replace(0..1, "2").apply().unwrap(), "2");
}

#[test]
fn an_overlap_names_both_edits() {
    let tree = json::parse("[1, 22, 3]").unwrap();
    for (first, second) in [
        (1..5, 4..6),
        (0..10, 4..6),
        (4..6, 5..5),
        (4..6, 4..6),
        (4..5, 4..6),
    ] {
        let error = tree
            .edit()
            .remove(second.clone())
            .remove(first.clone())
            .apply()
            .unwrap_err();
        assert_eq!(
            error.to_string(),
            format!("the edits at {first:?} and {second:?} overlap")
        );
        assert_eq!(error, EditError::Overlap { first, second });
    }
}

#[test]
fn a_span_that_is_not_of_the_text_is_an_error() {
    let tree = json::parse("\"é\"").unwrap();
    for (start, end) in [(0, 5), (9, 9), (2, 3), (1, 2), (3, 1), (0, usize::MAX)] {
        let outcome = tree.edit().remove(start..end).apply();
        assert_eq!(outcome, Err(EditError::BadSpan(start..end)));
    }
}
