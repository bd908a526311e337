//! `expected_at` gives what the naive parser could go on with, however the readings split the text.

use std::collections::BTreeSet;

use llgen_oracle::Family;
use llgen_tables::interpret::parser;

use crate::cases::Language;
use crate::{for_each_engine, name, seeds};

const INPUTS_PER_GRAMMAR: usize = 4;

/// How many places were compared, and how many of those have a layout and contextual tokens.
#[derive(Default)]
struct Places {
    all: u64,
    combined: u64,
}

/// A text of the token `kind`, unless that is implied, or is a soft keyword, whose text is a name too.
fn spelt(kind: &str) -> Option<&str> {
    match kind {
        "Semi" | "Gap" | "'xy'" => None,
        "Name" => Some("x"),
        "$" => Some(""),
        literal => Some(literal.trim_matches('\'')),
    }
}

fn hold(family: Family) -> Places {
    let mut places = Places::default();
    for seed in 0..seeds() / 3 {
        for_each_engine(&family.grammar(seed), &mut |grammar, checked, _| {
            let parser = parser(checked);
            let has_contextual = checked.automaton.tables().has_contextual();
            let is_combined = checked.analysed.grammar.layout.is_some() && has_contextual;
            for input in &grammar.inputs(seed, INPUTS_PER_GRAMMAR) {
                let expected_at = |text: &str, offset| -> BTreeSet<_> {
                    let kinds = parser.expected_at(text, offset).into_iter();
                    kinds.map(|kind| name(checked, kind)).collect()
                };
                // No offset may panic, whether the input is valid or not.
                let all = Vec::from_iter((0..=input.len()).map(|at| expected_at(input, at)));
                let Some(Ok(tree)) = grammar.judge(input) else {
                    continue;
                };
                for leaf in tree.leaves.iter().filter(|leaf| !leaf.span.is_empty()) {
                    let at = leaf.span.start;
                    let context = format!("{family:?} {seed}, at {at} of {input:?} with {grammar}");
                    assert!(all[at].contains(&leaf.kind), "{:?}: {context}", all[at]);

                    // At a character that is no token, the naive parser says what it wanted.
                    let stopped = format!("{}?", &input[..at]);
                    let Some(Err(refused)) = grammar.judge(&stopped) else {
                        continue;
                    };
                    let error = parser.parse(&stopped).unwrap_err();
                    if error.span() == (at..at + 1) {
                        let found = expected_at(&stopped, at);
                        if !matches!(family, Family::Implied) {
                            assert_eq!(found, refused.expected, "{context}");
                        }
                        // The `?` may imply a token that no real one would. So what is lacking must not
                        // fit, unless its text could be that of a contextual token.
                        for kind in refused.expected.difference(&found) {
                            let Some(text) = spelt(kind).filter(|_| !has_contextual) else {
                                continue;
                            };
                            let verdict = grammar.judge(&format!("{}{text}", &input[..at]));
                            let fits =
                                verdict.is_some_and(|it| it.err().is_none_or(|it| it.offset > at));
                            assert!(!fits, "{kind} is not in {found:?}: {context}");
                        }
                        places.all += 1;
                        places.combined += u64::from(is_combined);
                    }
                }
            }
        });
    }
    assert!(places.all >= seeds() / 3, "only {} places", places.all);
    places
}

#[test]
fn with_contextual_tokens() {
    hold(Family::Contextual);
}

#[test]
fn with_a_layout_and_contextual_tokens() {
    let Places { combined, .. } = hold(Family::Layout);
    assert!(combined >= seeds() / 4, "only {combined} places");
}

#[test]
fn with_implied_tokens() {
    hold(Family::Implied);
}

#[test]
fn a_reading_that_takes_the_line_end_hides_no_other() {
    let language = Language::new(
        r#"Grammar(
            fallback: ["item"],
            tokens: {
                "Nl": Contextual(Regex(r"\n")), "Name": Regex("[a-z]+"), "Space": Skip(Regex(r"[ \n]")),
            },
            rules: { "file": "item*", "item": "Name Nl ':' | Name ';'" },
        )"#,
    );
    assert_eq!(language.expected("a\n|;"), "':' ';'");
}
