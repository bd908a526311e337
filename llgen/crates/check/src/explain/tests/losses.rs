//! On seeded random grammars, no help that is offered makes a short input stop parsing.

use std::collections::BTreeSet;

use super::diagnose;
use crate::compile::{Overrides, compile};
use crate::rewrite::tests::{analyse, apply, bad_grammars, language::sentences, random};
use llgen_model::grammar::Engine;
use llgen_model::source::Source;
use llgen_tables::interpret;

const SEEDS: u64 = 80;
const LENGTH: usize = 5;
/// How many helps are taken one after another, so that a greedy mark meets those before it.
const ROUNDS: usize = 3;

/// The short sentences that the grammar's parser accepts, where greedy marks count. A grammar that
/// no engine can run has those of its rules.
fn accepted(text: &str) -> BTreeSet<String> {
    let analysed = analyse(text);
    let mut sentences = sentences(&analysed, LENGTH);
    let overrides = Overrides {
        engine: Some(Engine::Backtrack),
        fallback: None,
    };
    if analysed.bnf.nonterminals.iter().any(|choice| choice.greedy)
        && let Some(checked) = compile(&Source::new("g.ron", text), overrides, &mut Vec::new())
    {
        let spell = |name: &str| {
            let (id, token) = (analysed.grammar.tokens.entries())
                .find(|(_, token)| token.name == name)
                .unwrap();
            token
                .literal
                .clone()
                .or_else(|| checked.automaton.example(id))
                .unwrap()
        };
        let gap = if text.contains("Skip") { " " } else { "" };
        let parser = interpret::parser(&checked);
        sentences.retain(|sentence| {
            let input = Vec::from_iter(sentence.split_whitespace().map(spell)).join(gap);
            parser.validate(&input).is_ok()
        });
    }
    sentences
}

/// Takes every help, and goes on from the first. Returns how many greedy marks were taken.
fn take_helps(mut text: String) -> usize {
    let mut marks = 0;
    for _ in 0..ROUNDS {
        let (_, diagnostics) = diagnose(&text);
        let errors = diagnostics.iter().filter(|found| found.is_error());
        let helps = errors.flat_map(|error| &error.helps);
        // A setting leaves the rules as they are.
        let mut helps = Vec::from_iter(helps.filter(|help| {
            !help.edits.is_empty()
                && !help.text.contains("`fallback`")
                && !help.text.contains("`lookahead")
        }));
        helps.sort_by_key(|help| !help.text.contains("greedy"));
        let Some(first) = helps.first() else { break };
        let before = accepted(&text);
        for help in &helps {
            let edited = apply(&text, &help.edits);
            let after = accepted(&edited);
            let lost = before.difference(&after).next();
            assert_eq!(lost, None, "{}\n{text}\n{edited}", help.text);
            marks += usize::from(help.text.contains("greedy"));
        }
        text = apply(&text, &first.edits);
    }
    marks
}

#[test]
fn no_help_loses_a_short_input() {
    let written = bad_grammars()
        .into_iter()
        .filter(|source| source.name != "many_tokens");
    let grammars = written
        .map(|source| source.text)
        .chain((0..SEEDS).map(random::grammar));
    let marks: usize = grammars.map(take_helps).sum();
    assert!(marks > 20, "only {marks} greedy marks were offered");
}
