//! Holds the lexer to the naive one on random token sets.

use regex_automata::nfa::thompson::pikevm::PikeVM;

use super::case::Case;
use super::random::Maker;
use super::{naive, read, tokens};
use crate::{Around, Automaton, build, shadowed};
use llgen_model::grammar::{Grammar, ModeId, TokenId};
use llgen_model::random::Random;
use llgen_runtime::__private::{Kind, Matcher, Mode, NoScanner};

const GRAMMARS: u64 = 500;
const TEXTS: usize = 12;

/// The automaton for `grammar` less the tokens that are said never to win.
fn build_winners(grammar: &Grammar) -> Automaton {
    let mut winners = grammar.clone();
    for loser in shadowed(grammar) {
        let definitions = &mut winners.modes[loser.mode].definitions;
        definitions.retain(|definition| definition.token != loser.token);
    }
    build(&winners, &mut Vec::new()).unwrap()
}

/// The naive lexer keeps the losers, so a token that is wrongly refused fails this too.
#[test]
fn tables_agree_with_a_naive_longest_match() {
    let mut checked = 0;
    for seed in 0..GRAMMARS {
        let mut random = Maker::new(seed);
        let file = random.grammar();
        let Some(grammar) = read(&file) else { continue };
        let tables = &build_winners(&grammar).tables();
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
fn lazy_patterns_agree_with_the_regex_crate() {
    for seed in 0..GRAMMARS / 2 {
        let regex = Maker::new(seed).lazy_regex();
        let case = Case::new(&format!(r#""T": Regex("{regex}")"#));
        let engine = PikeVM::new(&format!(r"\A{regex}")).unwrap();
        let (mut cache, mut random) = (engine.create_cache(), Random(seed));
        for _ in 0..TEXTS {
            let text = String::from_iter((0..8).map(|_| ['a', 'b'][random.below(2)]));
            let first = tokens(&case.tables, &text)[0];
            let found = (first.kind != Kind::UNKNOWN).then_some(first.end);
            let expected = engine.find(&mut cache, &text).map(|found| found.end());
            assert_eq!(found, expected, "{regex} on {text}");
        }
    }
}

#[test]
fn a_matcher_gives_the_same_tokens_in_any_order() {
    for seed in 0..GRAMMARS / 10 {
        let mut maker = Maker::new(seed);
        let file = maker.grammar();
        let Some(grammar) = read(&file) else { continue };
        let tables = build_winners(&grammar).tables();
        let text = String::from_iter((0..3).map(|_| maker.text() + &"ab".repeat(40)));
        let offsets = Vec::from_iter(text.char_indices().map(|(at, _)| at));
        let mut used = Matcher::<NoScanner>::new(&tables, &text);
        let mut random = Random(seed);
        for _ in 0..100 {
            let at = offsets[random.below(offsets.len())];
            let [found, expected] = [&mut used, &mut Matcher::new(&tables, &text)].map(|matcher| {
                let lexeme = matcher.in_context(at, Mode::MAIN, false, &mut |_| true);
                (lexeme.kind, lexeme.end)
            });
            assert_eq!(found, expected, "at {at} of {text:?} with {file}");
        }
    }
}

/// Whether `token` wins on some text with nothing after it.
fn ends_the_input(Automaton { dfa, alphabet, .. }: &Automaton, token: TokenId) -> bool {
    let reading = dfa.states.iter().filter(|state| state.condition.is_none());
    reading.flat_map(|state| &state.edges).any(|edge| {
        let (before, after) = (edge.first, &[]);
        let settled = dfa.settle(alphabet, edge.target, Around { before, after });
        settled.is_some_and(|state| dfa.states[state].accept == Some(token))
    })
}

#[test]
fn an_example_lexes_as_its_token() {
    let mut checked = 0;
    for seed in 0..GRAMMARS {
        let file = Maker::new(seed).grammar();
        let Some(grammar) = read(&file) else { continue };
        // Only its surroundings can say whether such a token wins.
        let anchors = [
            r#"Regex("^"#,
            r"\A",
            "(?=",
            "(?!",
            r"\B",
            r"\b",
            "Contextual",
            "Adjacent",
        ];
        if anchors.iter().any(|anchor| file.contains(anchor)) {
            continue;
        }
        let automaton = build_winners(&grammar);
        for definition in &grammar.modes[ModeId::MAIN].definitions {
            let token = definition.token;
            if ends_the_input(&automaton, token) {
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
    assert!(checked > GRAMMARS / 10, "only {checked} were checked");
}
