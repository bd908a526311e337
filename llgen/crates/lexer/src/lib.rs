//! Builds the lexer's automaton: patterns → NFA → alphabet → DFA → minimal DFA → tables.

mod actions;
mod alphabet;
mod automaton;
mod closure;
mod conditions;
mod contests;
mod dfa;
mod displaced;
mod faults;
mod first_characters;
mod fixed_text;
mod keywords;
mod minimise;
mod modes;
mod nfa;
mod outcomes;
mod overruns;
mod shadowed;
mod spell;
mod subset;
mod swallowed;
mod tables;
#[cfg(test)]
mod tests;
mod thompson;

pub use actions::{Action, Fence};
pub use alphabet::ClassId;
pub use automaton::Automaton;
pub use conditions::Condition;
pub use dfa::{Outcome, StateId};
pub use displaced::displaced;
pub use faults::shown;
pub use keywords::Keyword;
pub use modes::Purpose;
pub use outcomes::Around;
pub use overruns::Overruns;
pub use shadowed::{Shadowed, ShadowedBranch, shadowed, shadowed_branches};

use std::collections::BTreeMap;

use alphabet::Alphabet;
use llgen_model::diagnostic::{Diagnostic, abridged};
use llgen_model::grammar::Grammar;
use minimise::minimise;
use nfa::{Nfa, PatternId};
use spell::Spellings;
use subset::{Subsets, determinise};

/// The lexer for `grammar`, or `None` after adding at least one error.
pub fn build(grammar: &Grammar, diagnostics: &mut Vec<Diagnostic>) -> Option<Automaton> {
    let built = try_build(grammar, diagnostics);
    built
        .map_err(|errors| diagnostics.extend(abridged(errors, 0)))
        .ok()
}

fn try_build(
    grammar: &Grammar,
    warnings: &mut Vec<Diagnostic>,
) -> Result<Automaton, Vec<Diagnostic>> {
    let modes = modes::lay_out(grammar);
    let nfa = Nfa::new(grammar, &modes).map_err(|at| vec![faults::nfa_too_large(grammar, at)])?;
    let Some((alphabet, sets)) = Alphabet::new(&nfa.sets) else {
        let last = &nfa.patterns.last().expect("sets come from patterns");
        return Err(vec![faults::too_many_classes(grammar, last.definition)]);
    };
    let too_large =
        |id: PatternId| vec![faults::dfa_too_large(grammar, nfa.patterns[id].definition)];

    let subsets = determinise(&nfa, &sets, &|_| true).map_err(too_large)?;
    let losers = losers(grammar, &nfa, &alphabet, &subsets);
    if losers.iter().any(Diagnostic::is_error) {
        return Err(losers);
    }
    warnings.extend(abridged(losers, 0));
    let swallowed = swallowed::find(grammar, &nfa, &alphabet, &subsets);
    warnings.extend(abridged(swallowed, 0));
    let dfa = minimise(&subsets.dfa);

    let keywords = keywords::find(&nfa, &subsets, grammar.options.ignore_case);
    let code_dfa = if keywords.is_empty() {
        dfa.clone()
    } else {
        let rest = determinise(&nfa, &sets, &|id| !keywords.contains_key(&id));
        minimise(&rest.map_err(too_large)?.dfa)
    };
    let keywords = keywords.into_values().collect();
    let reserved = keywords::reserved(&nfa, &subsets);
    Ok(Automaton::new(
        grammar, &modes, alphabet, dfa, code_dfa, keywords, reserved,
    ))
}

/// The diagnostics for the patterns that win on no text: one for all that lose to the same pattern.
fn losers(
    grammar: &Grammar,
    nfa: &Nfa<'_>,
    alphabet: &Alphabet,
    subsets: &Subsets,
) -> Vec<Diagnostic> {
    let mut errors = Vec::new();
    let mut by_winner = BTreeMap::new();
    for (loser, record) in nfa.patterns.iter().zip(subsets.records.iter()) {
        if record.wins || !loser.is_original() {
            continue;
        }
        match record.loss {
            Some((winner, state)) => by_winner
                .entry(winner)
                .or_insert((state, Vec::new()))
                .1
                .push(loser),
            None => errors.push(faults::matches_nothing(grammar, loser.definition)),
        }
    }
    if by_winner.is_empty() {
        return errors;
    }
    let spellings = Spellings::new(&subsets.dfa, alphabet);
    for (winner, (state, losers)) in by_winner {
        let (example, _) = spellings.text(state).expect("every state is reachable");
        let error = faults::never_wins(grammar, losers[0], &nfa.patterns[winner], &example);
        errors.push(faults::likewise(grammar, error, &losers[1..]));
    }
    errors
}
