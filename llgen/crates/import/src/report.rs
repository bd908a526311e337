//! What an import has to tell its user, and the `.g4` files that it points into.

use std::collections::BTreeSet;

use llgen_model::diagnostic::{Diagnostic, abridged};
use llgen_model::limits;
use llgen_model::source::Source;
use llgen_model::span::{Span, line_number};
use llgen_model::suggest::closest;

pub struct Report {
    /// Every file that has been read.
    pub source: Source,
    /// Errors and warnings.
    pub diagnostics: Vec<Diagnostic>,
    /// The changes that leave the language as it was, a line each.
    pub notes: Vec<String>,
    /// The titles of the diagnostics on names that are not defined.
    undefined: BTreeSet<String>,
}

/// `warning` with an `input` on which ANTLR and the result differ, if one is known.
pub(crate) fn showing(warning: Diagnostic, input: Option<&str>) -> Diagnostic {
    match input {
        Some(input) => warning.note(format!(
            "an input that shows it: {}",
            llgen_lexer::shown(input)
        )),
        None => warning,
    }
}

impl Report {
    pub(crate) fn new(source: Source) -> Self {
        Self {
            source,
            diagnostics: Vec::new(),
            notes: Vec::new(),
            undefined: BTreeSet::new(),
        }
    }

    /// Returns the offset at which the file starts.
    pub(crate) fn add_file(&mut self, file: Source) -> usize {
        self.source.add_file(file.name.clone().into(), file);
        self.source.file_at(usize::MAX).start
    }

    pub(crate) fn add(&mut self, diagnostic: Diagnostic) {
        self.diagnostics.push(diagnostic);
    }

    /// Adds a `diagnostic` on a `name` that is not among the `known`, at its first use only.
    pub(crate) fn add_undefined<'a>(
        &mut self,
        mut diagnostic: Diagnostic,
        name: &str,
        known: impl IntoIterator<Item = &'a str>,
    ) {
        if !self.undefined.insert(diagnostic.title.clone()) {
            return;
        }
        // Searching for every name, however many, would be quadratic.
        if self.undefined.len() <= limits::FAULTS_SHOWN
            && let Some(meant) = closest(name, known)
        {
            diagnostic = diagnostic.help(format!("did you mean `{meant}`?"));
            diagnostic.helps.rotate_right(1);
        }
        self.add(diagnostic);
    }

    /// Cuts a flood of errors short, and puts what remains in file order. Every warning stays, as
    /// each marks something that the output lacks.
    pub(crate) fn finish(&mut self) {
        let (errors, warnings) = self.diagnostics.drain(..).partition(Diagnostic::is_error);
        self.diagnostics = [warnings, abridged(errors, 0)].concat();
        self.diagnostics
            .sort_by_key(|found| found.places.first().map(|place| place.span.start));
    }

    pub(crate) fn note(&mut self, span: Span, text: &str) {
        let file = self.source.file_at(span.start);
        let line = line_number(file.text, file.local(span).start);
        let note = format!("{}:{line}: {text}", file.name);
        // A token may be in several modes of the result.
        if !self.notes.contains(&note) {
            self.notes.push(note);
        }
    }

    /// `value`, unless there has been an error.
    pub(crate) fn unless_failed<T>(&self, value: T) -> Option<T> {
        (!self.diagnostics.iter().any(Diagnostic::is_error)).then_some(value)
    }
}
