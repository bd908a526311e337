//! Reads grammars and inputs, and says what is wrong with those that cannot be used.

use std::fs::File;
use std::io::{self, ErrorKind, Read};
use std::path::Path;

use super::args::InputFile;
use super::console::Console;
use super::failure::{Failure, Outcome};
use super::study::input::{Input, tells_line_ends_apart};
use crate::check::{Checked, check};
use crate::diagnostic::Diagnostic;
use crate::grammar::{Engine, Grammar};
use crate::lexer::{self, Automaton};
use crate::source::{self, Source};
use crate::{limits, read};

/// The runtime's limit.
const INPUT_BYTES: u64 = u32::MAX as u64;
/// UTF-16 can take twice the room of UTF-8, and CRLF twice that of LF. The reader holds the decoded
/// text to the exact limit.
const GRAMMAR_BYTES: u64 = 4 * limits::FILE_BYTES as u64;

/// A grammar file that reads without errors. The grammar may still have conflicts.
pub struct GrammarFile {
    pub source: Source,
    pub grammar: Grammar,
}

impl GrammarFile {
    pub fn open(path: &Path, console: &mut Console) -> Outcome<Self> {
        let source = grammar_source(path)?;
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
        or_errors(&self.source, console, |found| check(self.grammar, found))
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

pub fn grammar_source(path: &Path) -> Outcome<Source> {
    let name = path.display().to_string();
    let bytes = read_file(path, GRAMMAR_BYTES)?;
    Source::from_bytes(&name, &bytes).map_err(|error| unreadable(&name, error))
}

/// The text of a file or of standard input, however it was saved.
pub fn input(file: &InputFile, automaton: &Automaton) -> Outcome<Input> {
    let (name, bytes) = match file.path.as_deref().filter(|&path| path != "-") {
        Some(path) => (path.display().to_string(), read_file(path, INPUT_BYTES)?),
        None => {
            let name = "<stdin>";
            (name.into(), read_all(name, io::stdin(), INPUT_BYTES)?)
        }
    };
    let decoded = source::decode(&bytes).map_err(|error| unreadable(&name, error))?;
    let text = match file.keep_crlf || tells_line_ends_apart(automaton) {
        true => decoded.text,
        false => decoded.text.replace("\r\n", "\n"),
    };
    Ok(Input { name, text })
}

fn read_file(path: &Path, limit: u64) -> Outcome<Vec<u8>> {
    let name = path.display().to_string();
    if path.is_dir() {
        return Err(unreadable(&name, "it is a folder, not a file"));
    }
    let file = File::open(path).map_err(|error| match error.kind() {
        ErrorKind::NotFound => unreadable(&name, "there is no such file"),
        _ => unreadable(&name, error),
    })?;
    read_all(&name, file, limit)
}

fn read_all(name: &str, reader: impl Read, limit: u64) -> Outcome<Vec<u8>> {
    let mut bytes = Vec::new();
    match reader.take(limit + 1).read_to_end(&mut bytes) {
        Ok(length) if length as u64 <= limit => Ok(bytes),
        Ok(_) => Err(unreadable(name, format!("it is over {limit} bytes long"))),
        Err(error) => Err(unreadable(name, error)),
    }
}

fn unreadable(name: &str, cause: impl std::fmt::Display) -> Failure {
    Failure::Unusable(format!("cannot read {name}: {cause}"))
}
