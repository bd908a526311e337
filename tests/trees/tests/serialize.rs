//! The feature `serde`.

use llgen_tree_tests::{lines, records};

#[test]
fn a_tree_has_the_shape_that_the_command_prints() {
    let (tree, _) = lines::parse_recovering("a $\nb");
    let line = concat!(
        r#"{"rule":"line","production":2,"start":0,"end":4,"children":["#,
        r#"{"token":"Name","text":"a","start":0,"end":1},"#,
        r#"{"error":"<unknown>","text":"$","start":2,"end":3},"#,
        r#"{"token":"'\\n'","text":"\n","start":3,"end":4}]}"#,
    );
    let rest = concat!(
        r#"{"rule":"line","production":2,"start":4,"end":5,"children":["#,
        r#"{"token":"Name","text":"b","start":4,"end":5},"#,
        r#"{"missing":"'\\n'","start":5,"end":5}]}"#,
    );
    let file =
        format!(r#"{{"rule":"file","production":1,"start":0,"end":5,"children":[{line},{rest}]}}"#);
    assert_eq!(serde_json::to_string(&tree).unwrap(), file);
    assert_eq!(serde_json::to_string(&tree.covering(0..1)).unwrap(), line);
    assert_eq!(serde_json::to_string(&tree.into_owned()).unwrap(), file);
}

#[test]
fn a_tree_that_is_too_deep_is_an_error_and_no_overflow() {
    crate::on_a_small_stack(|| {
        let nested = |depth: usize| format!("a = {}b", "-".repeat(depth - 3));
        let (fits, too_deep) = (nested(1000), nested(1001));
        let json = serde_json::to_string(&records::parse(&fits).unwrap()).unwrap();
        assert_eq!(json.matches(r#""rule":"expr""#).count(), 998);
        let error = serde_json::to_string(&records::parse(&too_deep).unwrap()).unwrap_err();
        assert_eq!(
            error.to_string(),
            "the tree is too deep to serialise: the node at byte 1002 is inside 1000 others"
        );
    });
}
