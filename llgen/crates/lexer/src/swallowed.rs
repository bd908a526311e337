//! Finds the literals that a skipped token matches too, and takes away when it can match more.

use super::alphabet::Alphabet;
use super::dfa::StateId;
use super::faults;
use super::nfa::{Entry, Nfa};
use super::subset::Subsets;
use llgen_model::diagnostic::Diagnostic;
use llgen_model::grammar::{Grammar, Pattern};

/// A warning for each such literal.
pub fn find(
    grammar: &Grammar,
    nfa: &Nfa<'_>,
    alphabet: &Alphabet,
    Subsets { dfa, matches, .. }: &Subsets,
) -> Vec<Diagnostic> {
    let is_skipped = |entry: &Entry<'_>| grammar.tokens[entry.definition.token].trivia;
    let after = |state: StateId, text: &str| {
        let classes = text.chars().map(|character| alphabet.class(character));
        classes.fold(state, |state, class| dfa.states[state].target(class))
    };
    let warning = |literal: &Entry<'_>| {
        let Pattern::Literal(text) = &literal.definition.pattern else {
            return None;
        };
        // An anchored pattern, as for a `#!` line, is meant to take the literal in its own place.
        let [within_line, ..] = dfa.starts[literal.mode];
        let alone = after(within_line, text);
        // Trivia goes on by repeating itself or with a blank, and either makes a plain example.
        [text, " "].into_iter().find_map(|more| {
            let &longer = matches[after(alone, more)].patterns.first()?;
            let skip = &nfa.patterns[longer];
            (is_skipped(skip) && matches[alone].patterns.binary_search(&longer).is_ok()).then(
                || {
                    let example = format!("{text}{more}");
                    faults::swallowed(grammar, skip.definition, literal.definition, &example)
                },
            )
        })
    };
    let seen = nfa
        .patterns
        .iter()
        .filter(|entry| entry.is_original() && !is_skipped(entry));
    seen.filter_map(warning).collect()
}
