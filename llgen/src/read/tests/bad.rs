//! Each grammar in `tests/bad` has its diagnostics in a snapshot beside it.

use super::{grammar_files, read};

const TOPICS: [&str; 8] = [
    "body", "fields", "limits", "modes", "names", "regex", "ron", "tokens",
];

#[test]
fn diagnostics_match_their_snapshots() {
    for path in TOPICS
        .iter()
        .flat_map(|topic| grammar_files(&format!("tests/bad/{topic}")))
    {
        let name = path.file_stem().unwrap().to_str().unwrap();
        let (_, shown) = read(
            &format!("{name}.ron"),
            &std::fs::read_to_string(&path).unwrap(),
        );
        assert!(!shown.is_empty(), "{path:?} has no diagnostic");
        insta::with_settings!({
            snapshot_path => path.parent().unwrap(),
            prepend_module_to_snapshot => false,
            omit_expression => true,
        }, {
            insta::assert_snapshot!(name, shown);
        });
    }
}
