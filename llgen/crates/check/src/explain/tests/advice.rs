//! Takes each help at its word, and parses each example.

use super::diagnose;
use crate::check::check_quickly;
use crate::compile::{Overrides, compile};
use crate::rewrite::tests::{apply, bad_grammars, random};
use llgen_model::diagnostic::{Code, Diagnostic};
use llgen_model::grammar::Engine;
use llgen_model::render::{Colour, render};
use llgen_model::source::Source;
use llgen_reader::read::read;
use llgen_tables::{Checked, interpret};

const SEEDS: u64 = 400;

/// Without the search for rewrites, which `losses` holds to account.
fn diagnose_quickly(source: &Source) -> (Option<Checked>, Vec<Diagnostic>) {
    let mut diagnostics = Vec::new();
    let grammar = read(source, &mut diagnostics).unwrap();
    (
        check_quickly(source, grammar, &mut diagnostics),
        diagnostics,
    )
}

#[test]
fn each_patch_mends_its_grammar() {
    let mut patches = 0;
    for source in bad_grammars() {
        let (_, diagnostics) = diagnose(&source.text);
        let [diagnostic] = &diagnostics[..] else {
            panic!(
                "{} has one mistake and {} diagnostics",
                source.name,
                diagnostics.len()
            );
        };
        for help in diagnostic
            .helps
            .iter()
            .filter(|help| !help.edits.is_empty())
        {
            let edited = apply(&source.text, &help.edits);
            let (_, left) = diagnose(&edited);
            let is_conflict = |left: &Diagnostic| left.title.starts_with("conflict");
            let is_mended = match &help.text {
                text if text.contains("uncovers") => {
                    !left.is_empty() && left.iter().all(is_conflict)
                }
                // A rewrite can leave `fallback: true` with nothing to do.
                _ => left.iter().all(|left| {
                    left.code == Code::UnusedFallback && source.text.contains("fallback")
                }),
            };
            assert!(is_mended, "{}\n{edited}\n{left:#?}", help.text);
            patches += 1;
        }
    }
    assert!(patches > 40, "{patches}");
}

#[test]
fn each_example_is_a_sentence() {
    let random = (0..SEEDS).map(|seed| Source::new("random", random::grammar(seed)));
    let mut examples = 0;
    for source in bad_grammars().into_iter().chain(random) {
        let overrides = Overrides {
            engine: Some(Engine::Backtrack),
            fallback: None,
        };
        let Some(checked) = compile(&source, overrides, &mut Vec::new()) else {
            continue;
        };
        let parser = interpret::parser(&checked);
        let (_, diagnostics) = diagnose_quickly(&source);
        let notes = diagnostics.iter().flat_map(|diagnostic| &diagnostic.notes);
        let rows = notes
            .filter(|note| note.starts_with("for example"))
            .flat_map(|note| note.lines().skip(1));
        for row in rows {
            let (_, example) = row.rsplit_once("   ").unwrap();
            let input = example
                .replace(" • ", "•")
                .replace("• ", "•")
                .replace(" •", "•");
            let input = input.replace(
                '•',
                if source.text.contains("Skip") {
                    " "
                } else {
                    ""
                },
            );
            if !input.contains('…') {
                assert!(
                    parser.validate(&input).is_ok(),
                    "{input:?}\n{}",
                    source.text
                );
                examples += 1;
            }
        }
    }
    assert!(examples > 300, "{examples}");
}

/// An unsettled conflict that went unreported would let a wrong parser build.
#[test]
fn a_random_grammar_builds_only_if_it_is_settled() {
    for seed in 0..SEEDS {
        let source = Source::new("g.ron", random::grammar(seed));
        let (checked, diagnostics) = diagnose_quickly(&source);
        assert!(
            checked.is_none_or(|checked| checked.decisions.unsettled.is_empty()),
            "{}",
            source.text
        );
        for diagnostic in &diagnostics {
            assert!(render(diagnostic, &source, Colour::Off).contains("g.ron:"));
            for help in &diagnostic.helps {
                let edited = Source::new("g.ron", apply(&source.text, &help.edits));
                assert!(read(&edited, &mut Vec::new()).is_some(), "{}", edited.text);
            }
        }
    }
}
