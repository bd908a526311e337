//! What an import has to tell its user, and the `.g4` files that it points into.

use llgen_model::diagnostic::Diagnostic;
use llgen_model::source::Source;
use llgen_model::span::{Span, line_number};

pub struct Report {
    /// Every file that has been read.
    pub source: Source,
    /// Errors and warnings.
    pub diagnostics: Vec<Diagnostic>,
    /// The changes that leave the language as it was, a line each.
    pub notes: Vec<String>,
}

impl Report {
    /// Returns the offset at which the file starts.
    pub(crate) fn add_file(&mut self, file: Source) -> usize {
        self.source.add_file(file.name.clone().into(), file);
        self.source.file_at(usize::MAX).start
    }

    pub(crate) fn add(&mut self, diagnostic: Diagnostic) {
        self.diagnostics.push(diagnostic);
    }

    pub(crate) fn note(&mut self, span: Span, text: &str) {
        let file = self.source.file_at(span.start);
        let line = line_number(file.text, file.local(span).start);
        self.notes.push(format!("{}:{line}: {text}", file.name));
    }

    /// `value`, unless there has been an error.
    pub(crate) fn unless_failed<T>(&self, value: T) -> Option<T> {
        (!self.diagnostics.iter().any(Diagnostic::is_error)).then_some(value)
    }
}
