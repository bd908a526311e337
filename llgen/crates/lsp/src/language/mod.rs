//! The service for the language that a grammar describes. Every open file is parsed as it stands,
//! with recovery, as a generated parser would parse it.

mod complete;
pub mod highlight;
mod outline;
pub mod parsed;
mod selectors;
mod structure;

use std::ops::Range;
use std::path::PathBuf;
use std::rc::Rc;

use llgen_check::check::check_quickly;
use llgen_model::diagnostic::Diagnostic;
use llgen_model::source::Source;
use llgen_model::span::line_number;
use llgen_reader::read::read;

use self::parsed::{Language, Parsed};
use crate::document::Document;
use crate::files::{Dependencies, Files, Prefer};
use crate::service::{
    Completion, Fold, Highlighted, OutlineEntry, Problem, Refreshed, Service, Structure,
};

pub struct LanguageService {
    grammar: PathBuf,
    /// Of the last attempt to load the grammar.
    dependencies: Option<Dependencies>,
    /// From the last version of the grammar that built.
    language: Option<Rc<Language>>,
    parsed: Vec<Parsed>,
}

impl LanguageService {
    pub fn new(grammar: PathBuf) -> Self {
        Self {
            grammar,
            dependencies: None,
            language: None,
            parsed: Vec::new(),
        }
    }

    fn reload(&mut self, files: &Files) -> Refreshed {
        let (loaded, dependencies) = files.load(&self.grammar, Prefer::Saved);
        self.dependencies = Some(dependencies);
        match loaded.and_then(|loaded| build(&loaded.source)) {
            Ok(language) => {
                let warning = language.warning();
                self.language = Some(Rc::new(language));
                self.parsed.clear();
                Refreshed {
                    has_changed: true,
                    affects_unedited: true,
                    warning,
                }
            }
            Err(cause) => Refreshed {
                warning: Some(match self.language {
                    Some(_) => format!("llgen keeps the last grammar that built: {cause}"),
                    None => format!("llgen waits for a grammar that builds: {cause}"),
                }),
                ..Refreshed::default()
            },
        }
    }

    fn parsed(&self, document: &Rc<Document>) -> Option<&Parsed> {
        (self.parsed.iter()).find(|parsed| Rc::ptr_eq(&parsed.document, document))
    }
}

/// The error is the grammar's first, with its place.
fn build(source: &Source) -> Result<Language, String> {
    let mut found = Vec::new();
    let grammar = read(source, &mut found);
    let checked = grammar.and_then(|grammar| check_quickly(source, grammar, &mut found));
    checked.as_ref().map(Language::new).ok_or_else(|| {
        let errors = found.iter().filter(|found| found.is_error()).take(1);
        String::from_iter(errors.map(|error| summary(error, source)))
    })
}

fn summary(error: &Diagnostic, source: &Source) -> String {
    let offset = error.places.first().map_or(0, |place| place.span.start);
    let file = source.file_at(offset);
    let line = line_number(file.text, (offset - file.start).min(file.text.len()));
    format!("{}:{line}: {}", file.name, error.title)
}

impl Service for LanguageService {
    fn refresh(&mut self, files: &Files) -> Refreshed {
        let mut refreshed = match &self.dependencies {
            Some(dependencies) if !dependencies.have_changed(files) => Refreshed::default(),
            _ => self.reload(files),
        };
        let before = self.parsed.len();
        (self.parsed).retain(|old| files.all_open().any(|open| Rc::ptr_eq(open, &old.document)));
        refreshed.has_changed |= self.parsed.len() < before;
        for document in files.all_open() {
            if let (Some(language), None) = (&self.language, self.parsed(document)) {
                self.parsed.push(Parsed::new(language, document));
                refreshed.has_changed = true;
            }
        }
        refreshed
    }

    fn covers(&self, document: &Rc<Document>) -> bool {
        self.parsed(document).is_some()
    }

    fn problems(&self) -> Vec<Problem> {
        self.parsed.iter().flat_map(Parsed::problems).collect()
    }

    fn completions(&self, document: &Rc<Document>, offset: usize) -> Vec<Completion> {
        (self.parsed(document)).map_or_else(Vec::new, |p| complete::completions(p, offset))
    }

    fn highlights(&self, document: &Rc<Document>) -> Vec<Highlighted> {
        (self.parsed(document)).map_or_else(Vec::new, highlight::highlights)
    }

    fn outline(&self, document: &Rc<Document>) -> Vec<OutlineEntry> {
        self.parsed(document)
            .map_or_else(Vec::new, outline::outline)
    }

    fn structure(&self) -> Option<&dyn Structure> {
        Some(self)
    }
}

impl Structure for LanguageService {
    fn folds(&self, document: &Rc<Document>) -> Vec<Fold> {
        self.parsed(document)
            .map_or_else(Vec::new, structure::folds)
    }

    fn selections(&self, document: &Rc<Document>, offset: usize) -> Vec<Range<usize>> {
        (self.parsed(document)).map_or_else(Vec::new, |p| structure::selections(p, offset))
    }
}
