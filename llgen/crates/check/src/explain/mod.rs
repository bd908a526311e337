//! Turns what the analysis found into diagnostics, one for each cause, with checked advice.

mod causes;
mod conflict;
mod example;
pub mod fallback;
pub mod guards;
mod help;
mod recursion;
pub mod soft_keywords;
pub mod stream;
mod structure;
pub mod tokens;
mod ways;

use self::conflict::Account;
use self::help::Adviser;
use crate::rewrite::{Budget, FallbackField, Rewriter};
use llgen_analysis::conflicts::Conflict;
use llgen_analysis::follow::Uses;
use llgen_analysis::lookahead::Tokens;
use llgen_analysis::structure::symptoms;
use llgen_analysis::{Analysed, end_loops};
use llgen_lexer::Automaton;
use llgen_model::diagnostic::{Diagnostic, abridged, without_repeats};
use llgen_model::grammar::RuleId;
use llgen_model::source::Source;

/// Which diagnostics get the helps that take a search: rewrites, greedy marks and more lookahead.
#[derive(Clone, Copy)]
pub enum Search<'a> {
    All,
    None,
    Only(&'a Diagnostic),
}

impl Search<'_> {
    /// Whether `diagnostic` is one of them.
    pub fn covers(self, diagnostic: &Diagnostic) -> bool {
        let first_span =
            |diagnostic: &Diagnostic| diagnostic.places.first().map(|place| place.span);
        match self {
            Self::All => true,
            Self::None => false,
            Self::Only(wanted) => {
                wanted.title == diagnostic.title && first_span(wanted) == first_span(diagnostic)
            }
        }
    }
}

/// Left recursion, loops over nothing, rules that never end, greedy marks that starve what follows
/// them, and rules that are never used.
pub fn structure(source: &Source, analysed: &Analysed, search: Search) -> Vec<Diagnostic> {
    let mut found = structure::endless(analysed);
    found.extend(recursion::explain(source, analysed, search));
    found.extend(end_loops::check(analysed));
    found.extend(structure::starved(analysed));
    found.extend(structure::unused(analysed));
    abridged(without_repeats(found), 0)
}

/// The unsettled conflicts of the rules that `is_wanted`, apart from those that are only symptoms
/// of an error from [`structure`].
pub fn conflicts(
    source: &Source,
    analysed: &Analysed,
    automaton: Option<&Automaton>,
    unsettled: &[(Conflict, Tokens)],
    is_wanted: &dyn Fn(RuleId) -> bool,
    search: Search,
) -> Vec<Diagnostic> {
    let is_wanted =
        |conflict: &Conflict| is_wanted(analysed.bnf.nonterminals[conflict.nonterminal].rule);
    if !unsettled.iter().any(|(conflict, _)| is_wanted(conflict)) {
        return Vec::new();
    }
    let mut symptoms = symptoms(&analysed.bnf, &analysed.sets);
    for id in end_loops::members(analysed) {
        symptoms[id] = true;
    }
    let conflicts = unsettled.iter().map(|(conflict, _)| conflict);
    let mut conflicts: Vec<_> = conflicts
        .filter(|conflict| !symptoms[conflict.nonterminal])
        .cloned()
        .collect();

    let all = conflicts.clone();
    conflicts.retain(is_wanted);
    let uses = Uses::new(analysed);
    let account = Account::new(source, analysed, automaton, &uses);
    let fallback = FallbackField::new(&source.text, &analysed.grammar);
    let budget = Budget::for_advice(source);
    let mut adviser = None;
    let (causes, hidden) = causes::gather(analysed, &uses, conflicts.clone());
    let explain = |cause: &Vec<Conflict>| {
        let shared = unsettled.iter().find(|(conflict, _)| *conflict == cause[0]);
        let mut diagnostic = account.explain(cause, shared.map_or(&[][..], |(_, tokens)| tokens));
        if search.covers(&diagnostic) {
            let adviser = adviser.get_or_insert_with(|| {
                let rewriter = Rewriter::new(source, analysed, &all, &budget);
                Adviser::new(source, analysed, &uses, rewriter, &budget, &conflicts)
            });
            diagnostic = adviser.advise(diagnostic, cause);
        }
        fallback::offer(diagnostic, analysed, &fallback, cause)
    };
    abridged(causes.iter().map(explain).collect(), hidden)
}

#[cfg(test)]
mod tests;
