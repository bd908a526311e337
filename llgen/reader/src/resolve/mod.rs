//! Resolves the names in a spec, and establishes the invariants of a [`Grammar`].
//!
//! Every step goes on after an error, so that independent faults are reported together. A part
//! that failed is left out but keeps its name, so that its uses cause no further error.

mod faults;
mod modes;
mod patterns;
mod regex;
mod rules;
mod sizes;
mod soft_keywords;
mod symbols;
mod unused;

use self::faults::Faults;
use self::regex::Regexes;
use self::symbols::Symbols;
use crate::spec::Spec;
use llgen_model::diagnostic::Diagnostic;
use llgen_model::grammar::Grammar;

/// The grammar, unless `diagnostics` ends up holding an error.
pub fn resolve(spec: &Spec, diagnostics: &mut Vec<Diagnostic>) -> Option<Grammar> {
    let faults = &mut Faults::new(diagnostics, spec.has_all_names);
    let mut symbols = Symbols::declare(spec, faults);
    let rules = rules::resolve(spec, &mut symbols, faults);
    let (start, entries) = rules::roots(spec, &symbols, faults);
    soft_keywords::resolve(spec, &mut symbols, faults);
    let mut regexes = Regexes::new(&spec.definitions, faults);
    let modes = modes::resolve(spec, &symbols, &mut regexes, faults);
    let grammar = Grammar {
        tokens: symbols.tokens,
        modes,
        rules,
        start,
        entries,
        options: spec.options.clone(),
        layout: None,
        descriptions: Default::default(),
    };
    sizes::check(&grammar, spec, faults);
    if faults.has_errors() {
        return None;
    }
    regexes.warn_of_unused(faults);
    unused::warn(&grammar, spec, faults);
    Some(grammar)
}
