//! Makes one spec of a grammar file and the files that it includes.

mod extend;
mod files;
mod merge;
mod prune;

use crate::spec::Spec;
use llgen_model::diagnostic::Diagnostic;
use llgen_model::source::Source;

pub use files::Files;

/// The grammar that `files` make together. What it does not use of an included file is left out.
pub fn combine(files: Files, source: &Source, diagnostics: &mut Vec<Diagnostic>) -> Spec {
    let mut spec = merge::merge(files, source, diagnostics);
    if !spec.includes.is_empty() {
        prune::prune(&mut spec, source);
    }
    spec
}
