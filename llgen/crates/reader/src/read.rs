//! The front end: from the text of a grammar file to a resolved grammar.

use crate::include::{self, Files};
use crate::resolve;
use crate::spec::{FileKind, OnBrokenRon};
use llgen_model::diagnostic::{Code, Diagnostic, abridged, without_repeats};
use llgen_model::grammar::Grammar;
use llgen_model::source::Source;

/// Warnings of something unused, which is no fault in an included file.
const UNUSED: [Code; 3] = [
    Code::UnusedToken,
    Code::UnusedDefinition,
    Code::UnusedSoftKeyword,
];

/// The grammar in `source`, or `None` exactly when an error was added to `diagnostics`.
///
/// What it adds is in file order. If the grammar includes files, [`crate::load`] must have added
/// them to `source`.
pub fn read(source: &Source, diagnostics: &mut Vec<Diagnostic>) -> Option<Grammar> {
    let mut found = Vec::new();
    let grammar = grammar(source, &mut found);
    let failed = found.iter().any(Diagnostic::is_error);
    // A broken part may hold the very use that a warning misses.
    found.retain(|diagnostic| diagnostic.is_error() == failed);
    if let Some(grammar) = &grammar {
        found.retain(|warning| {
            !grammar.options.allows(warning) && !is_unused_include(warning, source)
        });
    }
    diagnostics.extend(abridged(without_repeats(found), 0));
    grammar.filter(|_| !failed)
}

/// Adds the errors of the `Part` in `source`, in file order. The names that it does not define
/// are taken to come from the grammar that includes it.
pub fn check_part(source: &Source, diagnostics: &mut Vec<Diagnostic>) {
    let mut found = Vec::new();
    if let Some(files) = Files::parse(source, OnBrokenRon::Stop, &mut found) {
        let mut spec = include::combine(files, source, &mut found);
        spec.has_all_names = false;
        resolve::resolve(&spec, source, &mut found);
    }
    found.retain(Diagnostic::is_error);
    diagnostics.extend(abridged(without_repeats(found), 0));
}

fn grammar(source: &Source, diagnostics: &mut Vec<Diagnostic>) -> Option<Grammar> {
    let files = Files::parse(source, OnBrokenRon::Stop, diagnostics)?;
    if files.root.kind == FileKind::Part {
        diagnostics.push(
            Diagnostic::new(
                Code::PartWithoutGrammar,
                "a `Part` has no parser of its own",
            )
            .at(
                files.root.span,
                "this holds rules and tokens for a grammar to include",
            )
            .help("name the grammar that includes it, or write `Grammar` here"),
        );
        return None;
    }
    let spec = include::combine(files, source, diagnostics);
    Some(resolve::resolve(&spec, source, diagnostics))
}

fn is_unused_include(warning: &Diagnostic, source: &Source) -> bool {
    UNUSED.contains(&warning.code)
        && warning
            .places
            .first()
            .is_some_and(|place| !source.is_in_root(place.span))
}

#[cfg(test)]
mod tests;
