//! The files that a command is given, and what is wrong with those that cannot be used.

use std::path::Path;

use super::console::Console;
use super::failure::{Failure, Outcome};
use super::output;
use llgen_check::check::check;
use llgen_files::read_grammar;
use llgen_lexer as lexer;
use llgen_lexer::Automaton;
use llgen_model::diagnostic::Diagnostic;
use llgen_model::grammar::{Engine, Grammar};
use llgen_model::source::Source;
use llgen_reader::read;
use llgen_tables::Checked;

/// A grammar file that reads without errors. The grammar may still have conflicts.
pub struct GrammarFile {
    pub source: Source,
    pub grammar: Grammar,
}

impl GrammarFile {
    pub fn open(path: &Path, console: &mut Console) -> Outcome<Self> {
        Self::read(read_grammar(path)?, console)
    }

    pub fn read(source: Source, console: &mut Console) -> Outcome<Self> {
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

/// Writes what was made from `grammar` to the value of `-o`.
pub fn write(path: &Path, text: &str, grammar: &Path) -> Outcome {
    Ok(output::write(path, text, grammar)?)
}
