//! `fix` on grammars that people wrote, and on the ways that they lay them out.

use super::language::sentences;
use super::{analyse, bad_grammars, fix, grammars_in};
use llgen_analysis::conflicts::conflicts;
use llgen_analysis::structure::left_recursion;
use llgen_model::source::Source;

fn is_ll1(text: &str) -> bool {
    let analysed = analyse(text);
    conflicts(&analysed.bnf, &analysed.sets).is_empty() && left_recursion(&analysed.sets).is_empty()
}

#[test]
fn mends_the_textbook_and_leaves_sound_grammars_alone() {
    let mut mended = Vec::new();
    for source in grammars_in("grammars/textbook") {
        let fixed = fix(&source);
        if is_ll1(&source.text) {
            assert_eq!((fixed.text, fixed.steps.len()), (source.text, 0));
        } else if is_ll1(&fixed.text) {
            mended.push(source.name);
        }
    }
    assert_eq!(
        mended,
        [
            "anbn",
            "exercise_follow",
            "left_recursive",
            "sum",
            "two_nullables",
            "unbounded_prefix",
            "while_clashing"
        ]
    );
}

#[test]
fn keeps_the_language_of_every_sample() {
    for source in [grammars_in("grammars/textbook"), bad_grammars()].concat() {
        let limit = if source.name == "many_tokens" { 3 } else { 7 };
        let [before, after] =
            [&source.text, &fix(&source).text].map(|text| sentences(&analyse(text), limit));
        assert_eq!(before, after, "{}", source.name);
    }
}

#[test]
fn spares_comments_quoting_and_other_rules() {
    let before = r##"// header
Grammar(rules: {
	// about s
	"s": r#"'"' a #A | 'k'   'k' | '"' b #B"#, // after s
	"a":   "'\\\\'   list", /* untouched */
	"b": "c | 'x' 'z'",
	r"c": /* inside c */ "'x' 'y'",
	"list": "list '\"' | 'i'"
})"##;
    let after = r##"// header
Grammar(rules: {
	// about s
	"s": r#"'"' (a #A | b #B) | 'k'   'k'"#, // after s
	"a":   "'\\\\'   list", /* untouched */
	"b": "'x' ('y' #C | 'z' #X)",
	/* inside c */
	"list": "'i' '\"'*"
})"##;
    assert_eq!(fix(&Source::new("g.ron", before)).text, after);
}

#[test]
fn gives_back_what_it_cannot_read() {
    let fixed = fix(&Source::new("g.ron", "Grammar(rules: {"));
    assert_eq!((&*fixed.text, fixed.steps.len()), ("Grammar(rules: {", 0));
}
