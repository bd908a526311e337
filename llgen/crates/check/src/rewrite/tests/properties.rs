//! On seeded random grammars, no rewrite changes the language unless it says so.

use std::collections::BTreeSet;

use super::language::sentences;
use super::{analyse, apply, fix, random};
use crate::compile::{Overrides, compile};
use crate::rewrite::{Budget, Precedence, Rewriter};
use llgen_analysis::conflicts::entangled;
use llgen_analysis::structure::left_recursion;
use llgen_model::source::Source;
use llgen_tables::interpret;

const SEEDS: u64 = 300;
const LENGTH: usize = 5;

#[test]
fn every_rewrite_keeps_the_language() {
    let mut kinds = BTreeSet::new();
    for seed in 0..SEEDS {
        let source = Source::new("g.ron", random::grammar(seed));
        let (text, analysed) = (&source.text, analyse(&source.text));
        let budget = Budget::new(usize::MAX);
        let conflicts = budget.unsettled(&analysed).unwrap();
        let rewriter = Rewriter::new(&source, &analysed, &conflicts, &budget);
        let mut rewrites = Vec::from_iter(
            left_recursion(&analysed.sets)
                .iter()
                .map(|group| rewriter.structure(group, Precedence::TightestFirst)),
        );
        for cause in entangled(conflicts.clone()) {
            rewrites.extend(
                [Rewriter::conflict, Rewriter::greedy, Rewriter::partial]
                    .map(|find| find(&rewriter, &cause)),
            );
        }
        let mut before = None;
        for rewrite in rewrites.into_iter().flatten() {
            let before = before.get_or_insert_with(|| sentences(&analysed, LENGTH));
            let edited = apply(text, &rewrite.edits);
            let after = sentences(&analyse(&edited), LENGTH);
            let holds = if rewrite.loss.is_some() {
                after.is_subset(before)
            } else {
                after == *before
            };
            let witness = after.symmetric_difference(before).next();
            assert!(
                holds,
                "seed {seed}: {}\n{text}\n{edited}\n{witness:?}",
                rewrite.summary
            );
            assert_eq!(
                edited.matches("// kept").count(),
                text.matches("// kept").count(),
                "{edited}"
            );
            kinds.insert(rewrite.summary);
        }
    }
    for kind in [
        "left-factor",
        "inlined",
        "as a loop",
        "as one `Operators`",
        "as an `Operators`",
        "`%%`",
        "greedy",
        "each round",
        "each operator",
        "`Postfix`",
        "one way to match",
    ] {
        assert!(
            kinds.iter().any(|summary| summary.contains(kind)),
            "no rewrite says {kind}"
        );
    }
}

#[test]
fn fix_keeps_the_language_and_comes_to_rest() {
    let mut steps = 0;
    for seed in SEEDS..2 * SEEDS {
        let text = random::grammar(seed);
        let fixed = fix(&Source::new("g.ron", &*text));
        if !fixed.steps.is_empty() {
            let [before, after] =
                [&text, &fixed.text].map(|text| sentences(&analyse(text), LENGTH));
            let witness = after.symmetric_difference(&before).next();
            assert_eq!(witness, None, "seed {seed}\n{text}\n{}", fixed.text);
            assert_eq!(
                fix(&Source::new("g.ron", fixed.text)).steps,
                [""; 0],
                "seed {seed}"
            );
        }
        steps += fixed.steps.len();
    }
    assert!(steps as u64 > SEEDS / 2, "only {steps} rewrites were made");
}

/// Which of `inputs` the parser of the grammar accepts, if it builds.
fn accepted<'a>(text: &str, inputs: &'a BTreeSet<String>) -> Option<BTreeSet<&'a String>> {
    let source = Source::new("g.ron", text);
    let checked = compile(&source, Overrides::default(), &mut Vec::new())?;
    let parser = interpret::parser(&checked);
    Some(
        inputs
            .iter()
            .filter(|input| parser.validate(input).is_ok())
            .collect(),
    )
}

#[test]
fn rewrites_keep_what_is_accepted_with_contextual_tokens_layout_and_lookahead() {
    let (mut compared, mut losses) = (0, 0);
    for seed in 0..SEEDS / 2 {
        let source = Source::new("g.ron", random::grammar_with_context(seed));
        let (text, analysed) = (&source.text, analyse(&source.text));
        if !left_recursion(&analysed.sets).is_empty() {
            continue;
        }
        let spellings = |sentence: String| {
            let spaced = sentence
                .replace("Shr", ">>")
                .replace("End", "\n")
                .replace('\'', "");
            [spaced.replace(' ', ""), spaced]
        };
        let inputs = BTreeSet::from_iter(sentences(&analysed, 4).into_iter().flat_map(spellings));
        let Some(before) = accepted(text, &inputs) else {
            continue;
        };
        let budget = Budget::new(usize::MAX);
        let conflicts = budget.unsettled(&analysed).unwrap();
        let rewriter = Rewriter::new(&source, &analysed, &conflicts, &budget);
        let mut edited = BTreeSet::from([fix(&source).text]);
        for rewrite in entangled(conflicts.clone())
            .iter()
            .filter_map(|c| rewriter.conflict(c))
        {
            let after = apply(text, &rewrite.edits);
            match rewrite.is_exact() {
                true => _ = edited.insert(after),
                false => losses += usize::from(accepted(&after, &inputs).unwrap() != before),
            }
        }
        for after in edited.iter().filter(|&after| after != text) {
            let now = accepted(after, &inputs).unwrap();
            let witness = now.symmetric_difference(&before).next();
            assert_eq!(witness, None, "seed {seed}\n{text}\n{after}");
            compared += 1;
        }
    }
    assert!(compared > 30 && losses > 3, "{compared} and {losses}");
}
