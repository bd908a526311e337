//! The error that a build script gets.

use std::fmt;

use llgen_model::diagnostic::{Code, Diagnostic};
use llgen_model::render::{Colour, render};
use llgen_model::source::Source;
use llgen_model::span::line_number;

use llgen_files::FileError;

/// Why no parser was generated: every diagnostic, ready to print.
///
/// `{:?}` shows the same text as `{}`, so `unwrap` and `expect` print it readably.
#[derive(Clone)]
pub struct Error {
    /// One line for each error.
    pub(super) summaries: Vec<String>,
    text: String,
}

impl Error {
    /// For a grammar that does not build.
    pub(super) fn grammar(diagnostics: &[Diagnostic], source: &Source) -> Self {
        let errors = Vec::from_iter(diagnostics.iter().filter(|found| found.is_error()));
        let mut texts = Vec::from_iter(
            diagnostics
                .iter()
                .map(|found| render(found, source, Colour::Off)),
        );
        let breaks_ll1 =
            |error: &&Diagnostic| matches!(error.code, Code::Conflict | Code::LeftRecursion);
        if errors.iter().any(breaks_ll1) {
            texts.push(format!("error: the grammar `{}` is not LL(1)", source.name));
        }
        Self {
            summaries: errors.iter().map(|error| summary(error, source)).collect(),
            text: texts.join("\n\n"),
        }
    }

    pub(super) fn message(message: String) -> Self {
        Self {
            text: format!("error: {message}"),
            summaries: vec![message],
        }
    }

    pub(super) fn file(FileError(message): FileError) -> Self {
        Self::message(message)
    }

    pub(super) fn and(mut self, other: Self) -> Self {
        self.summaries.extend(other.summaries);
        self.text = format!("{}\n\n{}", self.text, other.text);
        self
    }
}

/// The place and the title of `error`, in one line.
fn summary(error: &Diagnostic, source: &Source) -> String {
    let Some(place) = error.places.first() else {
        return format!("{}: {}", source.name, error.title);
    };
    let file = source.file_at(place.span.start);
    let start = Some(file.local(place.span).start).filter(|&at| file.text.is_char_boundary(at));
    let line = start.map(|at| format!(":{}", line_number(file.text, at)));
    format!("{}{}: {}", file.name, line.unwrap_or_default(), error.title)
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // A panic's message begins in the middle of a line.
        write!(f, "\n{}", self.text)
    }
}

impl std::error::Error for Error {}
