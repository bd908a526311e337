//! The passes between a resolved grammar and one that a parser can be made from, in their order.

use llgen_analysis::Analysed;
use llgen_analysis::conflicts::excessive_overlap;
use llgen_analysis::decisions::{Decisions, decide};
use llgen_analysis::names;
use llgen_lexer as lexer;
use llgen_model::diagnostic::{Diagnostic, Severity, abridged};
use llgen_model::grammar::{Engine, Grammar};
use llgen_model::source::Source;
use llgen_tables::Checked;

use crate::explain;
use llgen_model::limits;

/// `None` if and only if it adds an error.
pub fn check(
    source: &Source,
    grammar: Grammar,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Checked> {
    let before = diagnostics.len();
    let automaton = lexer::build(&grammar, diagnostics);
    let analysed = Analysed::new(grammar);
    diagnostics.extend(explain::structure(source, &analysed));
    let mut clashes = Vec::new();
    let names = names::assign(&analysed.grammar, &analysed.bnf, &mut clashes);
    diagnostics.extend(abridged(clashes, 0));
    let decisions = decisions(&analysed)
        .map_err(|error| diagnostics.push(error))
        .ok()?;

    let options = &analysed.grammar.options;
    let falls_back = options.fallback != false.into() && !decisions.unsettled.is_empty();
    // Whoever chooses to backtrack has no use for an account of the conflicts.
    if options.engine != Engine::Backtrack {
        let severity = if falls_back {
            Severity::Warning
        } else {
            Severity::Error
        };
        let conflicts =
            explain::conflicts(source, &analysed, automaton.as_ref(), &decisions.unsettled);
        diagnostics.extend(conflicts.into_iter().map(|conflict| Diagnostic {
            severity,
            ..conflict
        }));
    }
    let engine = if falls_back {
        Engine::Backtrack
    } else {
        options.engine
    };
    let has_errors = diagnostics[before..].iter().any(Diagnostic::is_error);
    let automaton = automaton.filter(|_| !has_errors)?;
    Some(Checked {
        analysed,
        automaton,
        decisions,
        names: names?,
        backtracks: engine == Engine::Backtrack,
        engine,
    })
}

fn decisions(Analysed { grammar, bnf, sets }: &Analysed) -> Result<Decisions, Diagnostic> {
    if let Some(id) = excessive_overlap(bnf, sets) {
        let title = format!("the Predict sets overlap over {} times", limits::OVERLAP);
        return Err(Diagnostic::error(title)
            .at(bnf.nonterminals[id].span, "the limit is passed here")
            .note("a token counts for each alternative that it predicts beyond the first")
            .help("left-factor the alternatives that begin alike"));
    }
    let k = match grammar.options.engine {
        Engine::Backtrack => 1,
        _ => grammar.options.lookahead,
    };
    let decisions = decide(bnf, sets, k).map_err(|id| {
        Diagnostic::error(format!("the lookahead sets for {k} tokens are too large"))
            .at(
                bnf.nonterminals[id].span,
                "the limit is passed at this choice",
            )
            .help("left-factor the alternatives that begin alike, or lower `lookahead`")
    })?;
    if let Some(id) = decisions.excessive_cells() {
        let title = format!("the table would have over {} cells", limits::TABLE_CELLS);
        return Err(Diagnostic::error(title)
            .at(bnf.nonterminals[id].span, "the limit is passed here")
            .note("each choice has a cell for every token in its FIRST set"));
    }
    Ok(decisions)
}
