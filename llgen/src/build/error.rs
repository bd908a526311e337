//! The error that a build script gets.

use std::fmt;

use crate::files::FileError;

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
    pub(super) fn new(summaries: Vec<String>, text: String) -> Self {
        Self { summaries, text }
    }

    pub(super) fn message(message: String) -> Self {
        let text = format!("error: {message}");
        Self::new(vec![message], text)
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
