//! Samples parse, use every production, and depend only on the seed.

use std::collections::BTreeSet;

use crate::command::{files, list, llgen};
use crate::textbook::exercises;

/// The shipped grammars that need no line ends, and have few enough productions for ten samples.
const SMALL_LANGUAGES: [&str; 5] = ["dot", "expr", "graphql", "json", "lua"];

/// The samples, each checked by a parse of its own.
pub fn covering_samples(grammar: &str, count: usize) -> Vec<String> {
    let run = llgen(&["sample", grammar, "-n", &count.to_string(), "--json"], "").with_status(0);
    let samples: Vec<String> = serde_json::from_value(run.json()).unwrap();
    assert_eq!((samples.len(), run.err.as_str()), (count, ""), "{grammar}");

    let mut used = BTreeSet::new();
    for sample in &samples {
        let parsed = llgen(&["parse", grammar, "--json"], sample)
            .with_status(0)
            .json();
        used.extend(
            list(&parsed["derivation"])
                .iter()
                .map(|number| number.as_u64()),
        );
    }
    let sets = llgen(&["sets", grammar, "--json"], "").json();
    assert_eq!(
        used.len(),
        list(&sets["productions"]).len(),
        "{grammar}: {samples:#?}"
    );
    samples
}

#[test]
fn ten_lines_cover_each_small_language() {
    for name in SMALL_LANGUAGES {
        let grammar = format!("grammars/{name}.ron");
        let samples = covering_samples(&grammar, 10);
        assert_eq!(
            llgen(&["sample", &grammar], "").out,
            samples.join("\n") + "\n"
        );
        assert!(
            samples.iter().all(|sample| !sample.contains('\n')),
            "{samples:#?}"
        );
    }
}

#[test]
fn the_other_languages_have_samples_that_parse() {
    let is_small = |path: &String| {
        let mut names = SMALL_LANGUAGES.iter();
        names.any(|name| path.ends_with(&format!("{name}.ron")))
    };
    for grammar in files("grammars", "ron").iter().filter(|g| !is_small(g)) {
        let run = llgen(&["sample", grammar, "-n", "2", "--json"], "").with_status(0);
        let samples: Vec<String> = serde_json::from_value(run.json()).unwrap();
        assert!(samples.iter().any(|sample| !sample.is_empty()), "{grammar}");
        for sample in samples {
            llgen(&["parse", grammar], sample).with_status(0);
        }
    }
}

#[test]
fn samples_cover_each_ll1_exercise() {
    for (grammar, _) in exercises().filter(|(_, expected)| expected["least_strong_k"] == 1) {
        covering_samples(&grammar, 8);
    }
}

#[test]
fn samples_cover_awkward_lexers_and_rules() {
    for grammar in files("llgen/tests/cli/samples", "ron") {
        covering_samples(&grammar, 12);
    }
}

#[test]
fn the_seed_decides() {
    let samples = |seed| llgen(&["sample", "grammars/dot.ron", "--seed", seed], "").out;
    assert_eq!(samples("7"), samples("7"));
    assert_ne!(samples("7"), samples("8"));
}
