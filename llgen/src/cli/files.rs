//! The files that a command is given, and what is wrong with those that cannot be used.

use std::fmt::Display;
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use super::args::InputFile;
use super::console::Console;
use super::failure::{Failure, Outcome};
use super::output;
use super::study::input::{Input, tells_line_ends_apart};
use crate::files::{FileError, read_grammar};
use llgen_check::check::check;
use llgen_lexer as lexer;
use llgen_lexer::Automaton;
use llgen_model::diagnostic::Diagnostic;
use llgen_model::grammar::{Engine, Grammar};
use llgen_model::source::{self, Source};
use llgen_reader::read;
use llgen_tables::Checked;

/// The runtime's limit.
const INPUT_BYTES: u64 = u32::MAX as u64;

/// A grammar file that reads without errors. The grammar may still have conflicts.
pub struct GrammarFile {
    pub source: Source,
    pub grammar: Grammar,
}

impl GrammarFile {
    pub fn open(path: &Path, console: &mut Console) -> Outcome<Self> {
        let source = read_grammar(path)?;
        let grammar = or_errors(&source, console, |found| read::read(&source, found))?;
        Ok(Self { source, grammar })
    }

    pub fn lexer(&self, console: &mut Console) -> Outcome<Automaton> {
        or_errors(&self.source, console, |found| {
            lexer::build(&self.grammar, found)
        })
    }

    /// The grammar, fit to run on `engine` or else on its own.
    pub fn check(mut self, engine: Option<Engine>, console: &mut Console) -> Outcome<Checked> {
        let options = &mut self.grammar.options;
        options.engine = engine.unwrap_or(options.engine);
        or_errors(&self.source, console, |found| {
            check(&self.source, self.grammar, found)
        })
    }
}

/// Runs a pass and shows its errors. Warnings are left to the commands that are about them.
fn or_errors<T>(
    source: &Source,
    console: &mut Console,
    pass: impl FnOnce(&mut Vec<Diagnostic>) -> Option<T>,
) -> Outcome<T> {
    let mut found = Vec::new();
    let result = pass(&mut found);
    console.diagnose(found.iter().filter(|found| found.is_error()), source);
    result.ok_or(Failure::Reported)
}

/// The text of a file or of standard input, however it was saved.
pub fn input(file: &InputFile, automaton: &Automaton) -> Outcome<Input> {
    let path = file.path.as_deref().filter(|&path| path != "-");
    let name = path.unwrap_or(Path::new("<stdin>"));
    let error = |cause: &dyn Display| FileError::new("read", name, cause);
    let bytes = match path {
        Some(path) if path.is_dir() => return Err(error(&"it is a folder, not a file").into()),
        Some(path) => File::open(path).and_then(read_all),
        None => read_all(io::stdin()),
    };
    let bytes = bytes.map_err(|cause| error(&cause))?;
    let decoded = source::decode(&bytes).map_err(|cause| error(&cause))?;
    let text = match file.keep_crlf || tells_line_ends_apart(automaton) {
        true => decoded.text,
        false => decoded.text.replace("\r\n", "\n"),
    };
    let name = name.display().to_string();
    Ok(Input { name, text })
}

fn read_all(reader: impl Read) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    match reader.take(INPUT_BYTES + 1).read_to_end(&mut bytes)? as u64 {
        ..=INPUT_BYTES => Ok(bytes),
        _ => Err(io::Error::other("an input must be under 4 GiB")),
    }
}

/// Writes what was made from `grammar` to the value of `-o`.
pub fn write(path: &Path, text: &str, grammar: &Path) -> Outcome {
    Ok(output::write(path, text, grammar)?)
}
