//! Builds the lexer's automaton: patterns → NFA → alphabet → DFA → minimal DFA → tables.

mod alphabet;
mod automaton;
mod dfa;
mod faults;
mod keywords;
mod minimise;
mod nfa;
mod spell;
mod subset;
mod tables;
#[cfg(test)]
mod tests;

pub use alphabet::ClassId;
pub use automaton::{Action, Automaton, Fence};
pub use dfa::{Outcome, StateId};
pub use keywords::Keyword;

use crate::diagnostic::Diagnostic;
use crate::grammar::Grammar;
use alphabet::Alphabet;
use minimise::minimise;
use nfa::{Nfa, PatternId};
use spell::Spellings;
use subset::{Subsets, determinise};

/// The lexer for `grammar`, or `None` after adding at least one error.
pub fn build(grammar: &Grammar, diagnostics: &mut Vec<Diagnostic>) -> Option<Automaton> {
    let built = try_build(grammar);
    built.map_err(|errors| diagnostics.extend(errors)).ok()
}

fn try_build(grammar: &Grammar) -> Result<Automaton, Vec<Diagnostic>> {
    let nfa = Nfa::new(grammar).map_err(|at| vec![faults::nfa_too_large(grammar, at)])?;
    let Some((alphabet, sets)) = Alphabet::new(&nfa.sets) else {
        let last = &nfa.patterns.last().expect("sets come from patterns");
        return Err(vec![faults::too_many_classes(grammar, last.definition)]);
    };
    let too_large =
        |id: PatternId| vec![faults::dfa_too_large(grammar, nfa.patterns[id].definition)];

    let subsets = determinise(grammar, &nfa, &sets, |_| true).map_err(too_large)?;
    if subsets.records.iter().any(|record| !record.wins) {
        return Err(losers(grammar, &nfa, &alphabet, &subsets));
    }
    let dfa = minimise(&subsets.dfa);

    let keywords = keywords::find(&nfa, &subsets, grammar.options.ignore_case);
    let code_dfa = if keywords.is_empty() {
        dfa.clone()
    } else {
        let rest = determinise(grammar, &nfa, &sets, |id| !keywords.contains_key(&id));
        minimise(&rest.map_err(too_large)?.dfa)
    };
    let keywords = keywords.into_values().collect();
    Ok(Automaton::new(grammar, alphabet, dfa, code_dfa, keywords))
}

/// An error for each pattern that wins on no text.
fn losers(
    grammar: &Grammar,
    nfa: &Nfa<'_>,
    alphabet: &Alphabet,
    subsets: &Subsets,
) -> Vec<Diagnostic> {
    let spellings = Spellings::new(&subsets.dfa, alphabet);
    let losers = subsets.records.entries().filter(|(_, record)| !record.wins);
    let errors = losers.map(|(id, record)| {
        let loser = &nfa.patterns[id];
        let Some((winner, state)) = record.loss else {
            return faults::matches_nothing(grammar, loser.definition);
        };
        let (example, _) = spellings.text(state).expect("every state is reachable");
        faults::never_wins(grammar, loser, &nfa.patterns[winner], &example)
    });
    errors.collect()
}
