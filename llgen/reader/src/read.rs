//! The front end: from the text of a grammar file to a resolved grammar.

use crate::{resolve, spec};
use llgen_model::diagnostic::{Diagnostic, abridged};
use llgen_model::grammar::Grammar;
use llgen_model::source::Source;

/// The grammar in `source`, or `None` exactly when an error was added to `diagnostics`.
///
/// What it adds is in file order.
pub fn read(source: &Source, diagnostics: &mut Vec<Diagnostic>) -> Option<Grammar> {
    let mut found = Vec::new();
    let grammar =
        spec::parse(&source.text, &mut found).and_then(|spec| resolve::resolve(&spec, &mut found));
    let failed = found.iter().any(Diagnostic::is_error);
    // A broken part may hold the very use that a warning misses.
    found.retain(|diagnostic| diagnostic.is_error() == failed);
    if let Some(grammar) = &grammar {
        found.retain(|diagnostic| !grammar.options.allows(diagnostic));
    }

    diagnostics.extend(abridged(found, 0));
    grammar.filter(|_| !failed)
}

#[cfg(test)]
mod tests;
