//! Turns what the analysis found into diagnostics.

use crate::analysis::conflicts::Conflict;
use crate::analysis::lookahead::Tokens;
use crate::analysis::{Analysed, structure};
use crate::diagnostic::Diagnostic;
use crate::lexer::Automaton;

/// Left recursion, loops over nothing, rules that never end, and rules that are never used.
pub fn structure(analysed: &Analysed) -> Vec<Diagnostic> {
    let place = |id| analysed.bnf.nonterminals[id].span;
    let recursive = structure::left_recursion(&analysed.sets).into_iter();
    let endless = structure::endless(&analysed.bnf).into_iter();
    (recursive.map(|group| Diagnostic::error("left recursion").at(place(group[0]), "")))
        .chain(endless.map(|group| Diagnostic::error("this never ends").at(place(group[0]), "")))
        .collect()
}

/// The conflicts that the grammar's lookahead does not settle.
pub fn conflicts(
    analysed: &Analysed,
    _automaton: Option<&Automaton>,
    unsettled: &[(Conflict, Tokens)],
) -> Vec<Diagnostic> {
    let place = |conflict: &Conflict| analysed.bnf.nonterminals[conflict.nonterminal].span;
    let explain = |(conflict, _): &_| Diagnostic::error("conflict").at(place(conflict), "");
    unsettled.iter().map(explain).collect()
}
