//! The passes between a resolved grammar and one that a parser can be made from, in their order.

use llgen_analysis::Analysed;
use llgen_analysis::names;
use llgen_lexer as lexer;
use llgen_model::diagnostic::{Diagnostic, Help, Severity, abridged, without_repeats};
use llgen_model::grammar::{Engine, Fallback, Grammar};
use llgen_model::source::Source;
use llgen_tables::Checked;

use crate::decide::{analyse, decisions, least_list};
use crate::explain::{self, Search};

/// `None` if and only if it adds an error.
pub fn check(
    source: &Source,
    grammar: Grammar,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Checked> {
    run(source, grammar, Search::All, diagnostics)
}

/// As [`check`], without the helps that take a search. An editor can afford it on each keystroke,
/// and ask [`helps`] for the rest.
pub fn check_quickly(
    source: &Source,
    grammar: Grammar,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Checked> {
    run(source, grammar, Search::None, diagnostics)
}

/// All the helps for one `diagnostic` that was reported of this grammar, best first.
pub fn helps(source: &Source, grammar: Grammar, diagnostic: &Diagnostic) -> Vec<Help> {
    let search = Search::Only(diagnostic);
    let mut found = Vec::new();
    run(source, grammar, search, &mut found);
    let again = found.into_iter().find(|found| search.covers(found));
    again.map_or_else(|| diagnostic.helps.clone(), |again| again.helps)
}

fn run(
    source: &Source,
    grammar: Grammar,
    search: Search,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Checked> {
    let options = grammar.options.clone();
    let mut found = Vec::new();
    let checked = passes(source, grammar, search, &mut found);
    diagnostics.extend(found.into_iter().filter(|found| !options.allows(found)));
    checked
}

fn passes(
    source: &Source,
    grammar: Grammar,
    search: Search,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Checked> {
    let automaton = lexer::build(&grammar, diagnostics);
    let analysed = analyse(grammar);
    let structure = explain::structure(source, &analysed, search);
    let has_faulty_structure = structure.iter().any(Diagnostic::is_error);
    diagnostics.extend(structure);
    let mut clashes = Vec::new();
    let names = names::assign(&analysed.grammar, &analysed.bnf, &mut clashes);
    diagnostics.extend(abridged(without_repeats(clashes), 0));
    let options = &analysed.grammar.options;
    // Whoever chooses to backtrack has no use for lookahead, or for an account of the conflicts.
    let always_backtracks = options.engine == Engine::Backtrack;
    let lookahead = if always_backtracks {
        1
    } else {
        options.lookahead
    };
    let decisions = decisions(&analysed, lookahead)
        .map_err(|error| diagnostics.push(error))
        .ok()?;
    if !always_backtracks {
        let is_refused = |rule| !options.fallback.accepts(rule);
        let unsettled = &decisions.unsettled;
        diagnostics.extend(explain::conflicts(
            source,
            &analysed,
            automaton.as_ref(),
            unsettled,
            &is_refused,
            search,
        ));
        if !has_faulty_structure {
            let needed = least_list(&analysed, &decisions);
            diagnostics.extend(explain::fallback::too_wide(
                &source.text,
                &analysed.grammar,
                &needed,
            ));
        }
    }
    let backtracks = always_backtracks || options.fallback != Fallback::None;
    if !diagnostics.iter().any(Diagnostic::is_error) {
        diagnostics.extend(explain::stream::check(&analysed, &decisions, backtracks));
    }
    let engine = options.engine;
    let has_errors = diagnostics.iter().any(Diagnostic::is_error);
    let automaton = automaton.filter(|_| !has_errors)?;
    if !backtracks && lookahead == 1 {
        diagnostics.extend(explain::soft_keywords::lost_inputs(
            source, &analysed, &automaton,
        ));
    }
    diagnostics.extend(explain::guards::impossible(source, &analysed));
    let names = names?;
    diagnostics.extend(explain::tokens::warnings(
        source, &analysed, &automaton, &names, search,
    ));
    Some(Checked {
        analysed,
        automaton,
        decisions,
        names,
        backtracks,
        engine,
    })
}

/// The conflicts that the grammar accepts, explained as warnings. A build leaves them out.
pub fn accepted_conflicts(source: &Source, analysed: &Analysed) -> Vec<Diagnostic> {
    let options = &analysed.grammar.options;
    let Ok(decisions) = decisions(analysed, options.lookahead) else {
        return Vec::new();
    };
    let automaton = lexer::build(&analysed.grammar, &mut Vec::new());
    let is_accepted = |rule| options.engine == Engine::Backtrack || options.fallback.accepts(rule);
    let mut found = explain::conflicts(
        source,
        analysed,
        automaton.as_ref(),
        &decisions.unsettled,
        &is_accepted,
        Search::All,
    );
    found
        .iter_mut()
        .for_each(|conflict| conflict.severity = Severity::Warning);
    found
}
