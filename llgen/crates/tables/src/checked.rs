//! What the checks hand to the stages that make a parser.

use llgen_analysis::Analysed;
use llgen_analysis::decisions::Decisions;
use llgen_analysis::names::Names;
use llgen_lexer::Automaton;
use llgen_model::grammar::Engine;

/// A grammar without errors.
///
/// Invariant: every rule derives a sentence, none is left-recursive, and unless it backtracks
/// the decisions leave nothing unsettled.
pub struct Checked {
    pub analysed: Analysed,
    pub automaton: Automaton,
    pub decisions: Decisions,
    pub names: Names,
    /// The engine that the grammar has chosen.
    pub engine: Engine,
    /// Whether the grammar has a fallback, or has chosen the backtracking engine.
    pub backtracks: bool,
}

impl Checked {
    /// Whether its module has a recursive-descent parser in front of the tables.
    pub fn has_descent(&self) -> bool {
        self.engine != Engine::Table
    }
}
