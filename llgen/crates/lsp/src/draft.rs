//! The analysis of both servers for one unsaved grammar, without an editor.

use std::cell::OnceCell;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use llgen_model::diagnostic::{Diagnostic, Help};
use llgen_model::grammar::ProductionId;
use llgen_model::ron::{Piece, pieces};
use llgen_model::source::Source;
use llgen_reader::load::Loader;
use llgen_runtime::{Error, Node, Parser};
use llgen_tables::Checked;
use llgen_tables::interpret::Interpreted;

use crate::document::{Buffer, Document};
use crate::files::Files;
use crate::grammar::project::Project;
use crate::grammar::{overview, rust_types};
use crate::language::highlight::highlights;
use crate::language::parsed::{Language, Parsed};
use crate::service::Highlighted;

/// A text in the place of a grammar file. Each fact is worked out when it is first asked for.
pub struct Draft {
    project: Project,
    language: OnceCell<Option<Rc<Language>>>,
}

/// An input that has been parsed with recovery.
pub struct Reading(Parsed);

impl Draft {
    /// It reads through `disk` only the files that `text` includes.
    pub fn new(path: &Path, text: String, disk: Box<dyn Loader>) -> Self {
        let mut files = Files::new(disk);
        let name = path.display().to_string();
        files.open(path.to_owned(), Buffer { name, version: 0 }, text);
        Self {
            project: Project::load(&files, path).expect("an open file needs no reading"),
            language: OnceCell::new(),
        }
    }

    pub fn source(&self) -> &Source {
        &self.project.source
    }

    /// Present if the grammar builds.
    pub fn checked(&self) -> Option<&Checked> {
        self.project.checked()
    }

    /// Each with a function for all its helps, which may take a search.
    pub fn diagnostics<'a>(
        &'a self,
    ) -> impl Iterator<Item = (&'a Diagnostic, impl Fn() -> &'a [Help])> {
        let findings = self.project.findings().iter();
        findings.map(|finding| (&finding.diagnostic, || self.project.helps(finding)))
    }

    /// Those of the text's names, and of the strings and comments around them. Later ones lie on top.
    pub fn highlights(&self) -> Vec<Highlighted> {
        let (document, mut end) = (self.project.root(), 0);
        let mut all = Vec::new();
        let mut add = |range, kind| all.push(Highlighted { range, kind });
        for (piece, span) in pieces(&document.text) {
            if !document.text[end..span.start].trim().is_empty() {
                add(end..span.start, "comment");
            }
            if let Piece::String(_) = piece {
                add(span.start..span.end, "string");
            }
            end = span.end;
        }
        add(end..document.text.len(), "comment");
        all.extend(overview::highlights(&self.project, document));
        all
    }

    /// The view that a build would generate for `production`, unless its variant holds its only child.
    pub fn rust_type(&self, production: ProductionId) -> Option<String> {
        rust_types::of_production(&self.checked()?.names, production)
    }

    /// The parser that begins at the grammar's root number `entry`, if it builds and has that root.
    pub fn parser(&self, entry: usize) -> Option<Parser<Interpreted>> {
        let language = self.language()?;
        language.grammar.roots().nth(entry)?;
        Some(language.parser.clone().__entry(entry as u32))
    }

    /// `input`, as [`Self::parser`] reads it.
    pub fn read(&self, entry: usize, input: String) -> Option<Reading> {
        let document = Rc::new(Document::new(PathBuf::new(), PathBuf::new(), None, input));
        Some(Reading(Parsed::by(
            &self.parser(entry)?,
            self.language()?,
            &document,
        )))
    }

    fn language(&self) -> Option<&Rc<Language>> {
        let build = || self.checked().map(Language::new).map(Rc::new);
        self.language.get_or_init(build).as_ref()
    }
}

impl Reading {
    pub fn root(&self) -> Node<'_, Interpreted> {
        self.0.tree.root()
    }

    pub fn errors(&self) -> &[Error<Interpreted>] {
        &self.0.errors
    }

    pub fn highlights(&self) -> Vec<Highlighted> {
        highlights(&self.0)
    }
}
