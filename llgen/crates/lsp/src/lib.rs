//! Two language servers: one for grammar files, and one for the language that a grammar describes.
//!
//! `grammar` and `language` each implement `service::Service`, whose questions and answers are
//! plain data with byte offsets. Only `protocol` knows the Language Server Protocol. `draft`
//! gives the same analysis to the playground.

mod document;
mod draft;
mod files;
mod grammar;
mod language;
mod protocol;
mod service;

use std::io::{self, BufRead, Write};
use std::path::PathBuf;

use llgen_reader::load::Loader;

pub use draft::{Draft, Reading};
pub use protocol::Ending;
pub use service::Highlighted;

/// What the editor's files are.
pub enum Subject {
    Grammars,
    /// Texts in the language of the grammar at this path.
    Language(PathBuf),
}

/// Answers the messages in `input` until the editor says `exit` or goes away. Saved grammar files
/// are read through `disk`.
///
/// It must run on the stack of `llgen_check::compile::with_large_stack`, and fails only if `output`
/// does.
pub fn serve(
    subject: Subject,
    disk: Box<dyn Loader>,
    input: Box<dyn BufRead + Send>,
    output: &mut dyn Write,
) -> io::Result<Ending> {
    let service: Box<dyn service::Service> = match subject {
        Subject::Grammars => Box::new(grammar::GrammarService::default()),
        Subject::Language(grammar) => Box::new(language::LanguageService::new(grammar)),
    };
    protocol::run(service, files::Files::new(disk), input, output)
}
