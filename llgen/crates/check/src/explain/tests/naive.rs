//! Whole grammars that were written with no thought for LL(1), and what their authors are told.

use super::diagnose;
use crate::rewrite::tests::{analyse, apply, fix, grammars_in};
use crate::rewrite::{Precedence, accept};
use llgen_model::grammar::Fallback;
use llgen_model::source::Source;

fn naive(name: &str) -> Source {
    let all = grammars_in("llgen/crates/check/tests/naive");
    all.into_iter().find(|source| source.name == name).unwrap()
}

#[test]
fn check_offers_a_rewrite_wherever_fix_finds_one() {
    let source = naive("sql");
    let titles = |text: &str, is_wanted: &dyn Fn(&str) -> bool| {
        let mut found = diagnose(text).1;
        found.retain(|found| {
            found.is_error() && found.helps.iter().all(|help| is_wanted(&help.text))
        });
        Vec::from_iter(found.into_iter().map(|found| found.title))
    };
    let is_setting = |help: &str| help.contains("`lookahead") || help.contains("`fallback`");
    let stuck = ["conflict in `result_column`: Name can begin more than one alternative"];
    assert_eq!(titles(&source.text, &is_setting), stuck);
    let fixed = fix(&source).text;
    assert_eq!(titles(&fixed, &|_| true), stuck);
    let long = fixed
        .lines()
        .filter(|line| line.len() > 100 && !source.text.contains(line));
    assert_eq!(Vec::from_iter(long), [""; 0]);
}

#[test]
fn the_first_helps_lead_to_a_build_with_a_type_for_a_field() {
    let mut text = naive("protobuf").text;
    for _ in 0..10 {
        match diagnose(&text) {
            (Some(checked), warnings) => {
                assert!(warnings.is_empty(), "{warnings:#?}");
                assert!(checked.names.rules.iter().any(|name| name == "Field"));
                return assert!(
                    text.contains(r#""field": "label? type fieldName"#),
                    "{text}"
                );
            }
            (None, errors) => text = apply(&text, &errors[0].helps[0].edits),
        }
    }
    panic!("it still does not build:\n{text}");
}

#[test]
fn accepting_writes_the_least_list_over_any_other() {
    let text = naive("protobuf").text;
    for field in [
        "",
        "fallback: true,",
        r#"fallback: ["range", "type", "ranges"],"#,
    ] {
        let source = Source::new(
            "g.ron",
            text.replace("Grammar(", &format!("Grammar(\n    {field}")),
        );
        let accepted = accept(&source, Precedence::LoosestFirst).text;
        let (checked, diagnostics) = diagnose(&accepted);
        assert!(
            checked.is_some() && diagnostics.is_empty(),
            "{diagnostics:#?}"
        );
        let grammar = analyse(&accepted).grammar;
        let Fallback::Rules(rules) = &grammar.options.fallback else {
            panic!("{accepted}");
        };
        assert_eq!(
            grammar.rule_list(rules.keys().copied()),
            "`messageType`, `enumType`, `constant`, `type`, `messageBody` and `extend`"
        );
        assert!(accepted.ends_with(&text[text.find("rules:").unwrap()..]));
    }
}
