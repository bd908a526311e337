//! Resolves the names in a spec, and establishes the invariants of a [`Grammar`].
//!
//! Every step goes on after an error, so that independent faults are reported together. A part
//! that failed is left out but keeps its name, so that its uses cause no further error.

mod bodies;
mod declared;
mod editor;
mod except;
mod faults;
mod flags;
mod guards;
mod layout;
mod literal_order;
mod modes;
mod patterns;
mod references;
mod regex;
mod rules;
mod sizes;
mod soft_keywords;
mod symbols;
mod templates;
mod unused;
mod variants;

use self::faults::Faults;
use self::regex::Regexes;
use self::symbols::Symbols;
use crate::spec::Spec;
use llgen_model::diagnostic::Diagnostic;
use llgen_model::grammar::{Editor, Grammar, Options};
use llgen_model::source::Source;

/// The grammar. Its invariants hold only if `diagnostics` ends up holding no error.
pub fn resolve(spec: &Spec, source: &Source, diagnostics: &mut Vec<Diagnostic>) -> Grammar {
    let faults = &mut Faults::new(diagnostics, source, spec.has_all_names);
    let mut symbols = Symbols::declare(spec, faults);
    let (mut rules, mut implied, origins) = rules::resolve(spec, &mut symbols, faults);
    literal_order::renumber(&mut rules, &mut implied, &mut symbols);
    references::check_extensions(spec, &symbols, faults);
    let (start, entries) = references::roots(spec, &symbols, faults);
    soft_keywords::resolve(spec, &mut symbols, faults);
    let mut regexes = Regexes::new(&spec.definitions, faults);
    let modes = modes::resolve(spec, &symbols, &mut regexes, faults);
    let layout = spec.layout.as_ref();
    let layout = layout.and_then(|layout| layout::resolve(layout, &symbols, &modes, faults));
    let mut grammar = Grammar {
        tokens: symbols.tokens.clone(),
        modes,
        rules,
        start,
        entries,
        options: Options {
            fallback: references::fallback(spec, &symbols, faults),
            inherited: references::inherited(spec, &symbols),
            ..spec.options.clone()
        },
        layout,
        flags: symbols.flags.clone(),
        implied,
        declared: declared::resolve(spec, &symbols, faults),
        descriptions: references::descriptions(spec, &symbols, faults),
        editor: Editor::default(),
        origins,
    };
    except::write_out(&mut grammar, spec, &symbols, faults);
    guards::inherit_lookahead(&mut grammar);
    guards::check(&grammar, faults);
    declared::check(&grammar, faults);
    for alternative in grammar.rules.iter().flat_map(|rule| &rule.alternatives) {
        faults.ok(variants::check_labels(&grammar, alternative));
    }
    sizes::check(&grammar, spec, faults);
    if faults.is_whole() {
        grammar.editor = editor::resolve(&spec.editor, &grammar, &symbols, faults);
    }
    if faults.is_whole() {
        regexes.warn_of_unused(faults);
        unused::warn(&grammar, spec, faults);
        flags::warn_of_unused(&grammar, faults);
    }
    grammar
}
