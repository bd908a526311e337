//! Holds the lexer to the naive one on random token sets.

use super::random::Maker;
use super::{naive, read, tokens};
use crate::{Automaton, build};
use llgen_model::grammar::{Grammar, ModeId};

const GRAMMARS: u64 = 300;
const TEXTS: usize = 12;

/// The automaton for `grammar` less the tokens that are said never to win.
fn build_winners(grammar: &Grammar) -> Automaton {
    let mut winners = grammar.clone();
    loop {
        let mut diagnostics = Vec::new();
        if let Some(automaton) = build(&winners, &mut diagnostics) {
            return automaton;
        }
        assert!(diagnostics[0].title.contains("never"), "{diagnostics:?}");
        for mode in winners.modes.iter_mut() {
            let lost = |span| diagnostics.iter().any(|d| d.places[0].span == span);
            mode.definitions.retain(|definition| !lost(definition.span));
        }
    }
}

/// The naive lexer keeps the losers, so a token that is wrongly refused fails this too.
#[test]
fn tables_agree_with_a_naive_longest_match() {
    let mut checked = 0;
    for seed in 0..GRAMMARS {
        let mut random = Maker::new(seed);
        let file = random.grammar();
        let Some(grammar) = read(&file) else { continue };
        let tables = build_winners(&grammar).leak();
        for _ in 0..TEXTS {
            let text = random.text();
            let expected = naive::tokens(&grammar, &text);
            assert_eq!(tokens(tables, &text), expected, "{text:?} with {file}");
        }
        checked += 1;
    }
    assert!(checked > GRAMMARS * 3 / 4, "only {checked} were read");
}

#[test]
fn an_example_lexes_as_its_token() {
    let mut checked = 0;
    for seed in 0..GRAMMARS / 3 {
        let file = Maker::new(seed).grammar();
        let Some(grammar) = read(&file) else { continue };
        // Only the place of an anchored token can say whether it wins.
        if file.contains(r#"Regex("^"#) || file.contains(r"\A") {
            continue;
        }
        let automaton = build_winners(&grammar);
        for definition in &grammar.modes[ModeId::MAIN].definitions {
            let token = definition.token;
            let mut states = automaton.dfa.states.iter();
            if states.any(|state| state.final_accept() == Some(token)) {
                let example = automaton.example(token).unwrap();
                let first = naive::tokens(&grammar, &example)[0];
                assert_eq!(
                    (first.kind, first.end),
                    (token.kind(), example.len()),
                    "{example:?} with {file}"
                );
                checked += 1;
            }
        }
    }
    assert!(checked > GRAMMARS / 3, "only {checked} were checked");
}
