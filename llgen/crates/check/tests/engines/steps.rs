//! The families with guards, implied tokens, flags and declared names.

use llgen_check::compile::{Overrides, compile};
use llgen_check::rewrite::{Precedence, fix};
use llgen_model::source::Source;
use llgen_oracle::Family;
use llgen_tables::interpret::parser;

use super::{CONFLICT, Goal, NO_CONFLICT, any, hold, seeds};
use crate::cases::Language;

#[test]
fn guards() {
    let refused = Goal("tokens that only a guard refuses", 5, |it| {
        (it.verdict.as_ref()).is_err_and(|it| !it.expected.is_disjoint(&it.found))
    });
    let settled = Goal("choices that guards settle", 5, |it| {
        !it.has_conflict && it.has_kind("'@'")
    });
    hold(Family::Guards, any, &[CONFLICT, refused, settled]);
}

#[test]
fn implied_tokens() {
    let goals = [
        CONFLICT,
        NO_CONFLICT,
        Goal("implied tokens", 50, |it| it.has_kind("Semi")),
        Goal("second implied tokens", 10, |it| it.has_kind("Gap")),
        Goal("real ends", 10, |it| it.has_kind("';'")),
    ];
    hold(Family::Implied, any, &goals);
}

#[test]
fn flags() {
    let set = Goal("flags that are set", 50, |it| it.has_kind("'%'"));
    hold(Family::Flags, any, &[CONFLICT, NO_CONFLICT, set]);
}

#[test]
fn declared_names() {
    let both = Goal("one text of two kinds", 20, |it| {
        it.reads("y", "Type") && it.reads("y", "Name")
    });
    let scopes = Goal("open-ended scopes", 20, |it| it.has_kind("'for'"));
    hold(Family::Names, any, &[CONFLICT, NO_CONFLICT, both, scopes]);
}

#[test]
fn mixed_features() {
    let both = Goal("implied tokens among names", 3, |it| {
        it.has_kind("Semi") && it.has_kind("Type")
    });
    hold(Family::Mixed, any, &[CONFLICT, NO_CONFLICT, both]);
}

/// A contextual token is left out: whether it is found depends on how far the rules are factored.
#[test]
fn fix_keeps_the_language() {
    let (seeds, mut fixed_grammars) = (seeds() / 5, 0);
    for family in [Family::Guards, Family::Flags, Family::Names] {
        for seed in 0..seeds {
            let grammar = family.grammar(seed).backtracking();
            let source = Source::new("random.ron", grammar.to_string());
            let build = |source: &Source| compile(source, Overrides::default(), &mut Vec::new());
            if build(&source).is_none_or(|it| it.automaton.tables().has_contextual()) {
                continue;
            }
            let fixed = fix(&source, Precedence::LoosestFirst);
            if fixed.steps.is_empty() {
                continue;
            }
            fixed_grammars += 1;
            let context = format!("{family:?} {seed}: {grammar}{}", fixed.text);
            let parser = parser(&build(&source.with_text(fixed.text)).expect(&context));
            for input in grammar.inputs(seed, 60) {
                if let Some(verdict) = grammar.judge(&input) {
                    let is_valid = parser.validate(&input).is_ok();
                    assert_eq!(is_valid, verdict.is_ok(), "{input:?} in {context}");
                }
            }
        }
    }
    assert!(
        fixed_grammars * 3 >= seeds,
        "only {fixed_grammars} were changed"
    );
}

#[test]
fn fix_keeps_the_way_past_a_greedy_repeat() {
    for tail in ["('a' 'b')*!", "more"] {
        let text = format!(
            r#"Grammar(fallback: ["r"], rules: {{
                "s": "r ('a' | 'd') more", "r": "'c' {tail} | 'c'", "more": "('a' 'b')*!",
            }})"#
        );
        let fixed = fix(&Source::new("greedy.ron", text), Precedence::LoosestFirst);
        let language = Language::new(&fixed.text);
        assert!(language.parser.validate("ca").is_ok(), "{}", fixed.text);
    }
}

#[test]
fn what_may_follow_an_empty_scope_elsewhere_is_not_expected() {
    let language = Language::new(
        r#"Grammar(
            tokens: { "Name": Regex("[xyz]+"), "Type": Declared("Name") },
            rules: {
                "s": "'(' r ')' | '[' r ']' | '=' @declare<Type, Name>",
                "r": "'a'? | @scope<'b'*> | 'c' Type",
            },
            fallback: ["r"],
        )"#,
    );
    let error = language.parser.parse("(=").unwrap_err();
    let expected = Vec::from_iter(error.expected().map(|kind| language.name(kind)));
    assert!(
        expected.contains(&"')'") && !expected.contains(&"']'"),
        "{expected:?}"
    );
}
