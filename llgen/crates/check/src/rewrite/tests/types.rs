//! What factoring keeps: variants, named rules, templates and included files.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use super::fix;
use llgen_model::source::Source;
use llgen_reader::load::load;

fn grammar(rules: &str) -> String {
    format!("Grammar(rules: {{ {rules} }})")
}

#[track_caller]
fn assert_fixes(before: &str, after: &str, changes: Option<&str>) {
    let fixed = fix(&Source::new("g.ron", grammar(before)));
    assert_eq!(
        (fixed.text, fixed.type_changes.as_deref()),
        (grammar(after), changes)
    );
}

#[test]
fn variants_move_into_a_group_under_the_names_that_they_had() {
    assert_fixes(
        r#""s": "'a' 'b' #One | 'a' #Two""#,
        r#""s": "'a' ('b' #One | ε #Two)""#,
        None,
    );
    assert_fixes(
        r#""s": "'-' 'b' | 'c' | '-' 'd'""#,
        r#""s": "'-' ('b' #MinusB | 'd' #MinusD) | 'c'""#,
        None,
    );
    assert_fixes(
        r#""s": "'a' ('b' 'c' #C | 'e' #E | 'b' 'd' #D) ';'""#,
        r#""s": "'a' ('b' ('c' #C | 'd' #D) | 'e' #E) ';'""#,
        None,
    );
}

#[test]
fn a_rule_gives_up_only_what_it_shares() {
    assert_fixes(
        r#""s": "p | q", "p": "'a' 'b' 'c'", "q": "x:'a' 'd' 'e'""#,
        r#""s": "x:'a' (p #P | q #Q)", "p": "'b' 'c'", "q": "'d' 'e'""#,
        Some("this changes the types `Q` and `S`"),
    );
    assert_fixes(
        r#""s": "p | 'a' 'e' #E", "p": "'a' #A | 'b' #B | 'c' #C""#,
        r#""s": "'a' (ε #A | 'e' #E) | p", "p": "'b' #B | 'c' #C""#,
        Some("this changes the types `P` and `S`"),
    );
}

#[test]
fn uses_of_templates_stay_as_they_are_written() {
    let definitions = r#""two<X>": "X X", "id": Inline("'x' | 'y'")"#;
    assert_fixes(
        &format!(r#""s": "id two<'\"'> #A | id two<id> #B", {definitions}"#),
        &format!(r#""s": "id (two<'\"'> #A | two<id> #B)", {definitions}"#),
        None,
    );
}

#[test]
fn an_included_file_is_read_but_never_edited() {
    let part = r#"Part(rules: { "p": "'a' 'b'", "q": "'c' 'd' | 'c' 'e'" })"#;
    let mut files = BTreeMap::from([(PathBuf::from("part.ron"), part.to_owned())]);
    let root = |body| format!(r#"Grammar(include: ["part.ron"], rules: {{ "s": "{body}" }})"#);
    let source = Source::new("g.ron", root("p | 'a' 'c' #C | q"));
    let fixed = fix(&load(source, Path::new("g.ron"), &mut files));
    assert_eq!(fixed.text, root("'a' ('b' #P | 'c' #C) | q"));
}

#[test]
fn a_rule_that_goes_is_taken_out_of_the_settings() {
    let file = |settings, rules| format!("Grammar({settings}rules: {{ {rules} }})");
    let before = file(
        r#"fallback: ["s", "p"], describe: { "p": "s", "s": "p" }, "#,
        r#""s": "p #P | 'a' 'b' #B", "p": "'a'""#,
    );
    let after = file(
        r#"describe: { "s": "p" }, "#,
        r#""s": "'a' (ε #P | 'b' #B)","#,
    );
    assert_eq!(fix(&Source::new("g.ron", before)).text, after);
}
