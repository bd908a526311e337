//! The service for grammar files.
//!
//! Each open grammar is the root of a [`Project`]. An open `Part` is one too, but its names mean
//! most in a grammar that includes it, so one of those is loaded as well, open or not.

mod built_ins;
mod complete;
mod hover;
mod includers;
mod levels;
mod offsets;
pub mod overview;
mod problems;
pub mod project;
mod references;
pub mod rust_types;

use std::collections::BTreeSet;
use std::ops::Range;
use std::path::PathBuf;
use std::rc::Rc;

use llgen_reader::read::read;
use llgen_reader::spec::{file_kind, is_nameless};

use self::includers::includers;
use self::project::{Cursor, Project};
use crate::document::{BYTE_ORDER_MARK, Document};
use crate::files::Files;
use crate::service::{
    Completion, Edit, Fix, Highlighted, Hover, Location, Navigation, OutlineEntry, Problem,
    Reference, Refreshed, Service,
};

#[derive(Default)]
pub struct GrammarService {
    /// Whether the latest refresh ended in a panic, which leaves `projects` incomplete.
    is_unfinished: bool,
    projects: Vec<Rc<Project>>,
    /// The open files that are grammars. One stays here when an edit breaks its first word.
    grammars: BTreeSet<PathBuf>,
    /// The open files at the last refresh, grammars or not.
    examined: Vec<Rc<Document>>,
}

/// A grammar may leave out the word `Grammar`. Only reading it then tells it from other RON.
fn is_grammar(files: &Files, document: &Document) -> bool {
    let text = document.text.trim_start_matches(BYTE_ORDER_MARK);
    let reads = |project: Project| read(&project.source, &mut Vec::new()).is_some();
    file_kind(text).is_some()
        || (is_nameless(text) && Project::load(files, &document.path).is_some_and(reads))
}

impl GrammarService {
    /// The project in which the names of `document` are looked up.
    fn project(&self, document: &Document) -> Option<&Project> {
        let holders = self.projects.iter().filter(|p| p.holds(document));
        let best = holders.min_by_key(|project| (project.is_part, !project.is_root(document)));
        best.map(Rc::as_ref)
    }

    fn cursor(&self, document: &Document, offset: usize) -> Option<Cursor<'_>> {
        self.project(document)?.cursor(document, offset)
    }

    /// The projects that may use what `project` defines: the loaded ones, and others on the disk.
    fn relatives(&self, files: &Files, project: &Project) -> Vec<Rc<Project>> {
        let mut projects = self.projects.clone();
        let documents = Vec::from_iter(project.documents().map(Rc::as_ref));
        for includer in includers(files, &documents) {
            if !projects.iter().any(|p| p.is_root(includer.root())) {
                projects.push(Rc::new(includer));
            }
        }
        projects
    }
}

impl Service for GrammarService {
    fn refresh(&mut self, files: &Files) -> Refreshed {
        let open = Vec::from_iter(files.all_open().filter(|document| {
            let is_new = !self.examined.iter().any(|old| Rc::ptr_eq(old, document));
            self.grammars.contains(&document.path) || (is_new && is_grammar(files, document))
        }));
        self.examined = files.all_open().cloned().collect();
        let grammars = BTreeSet::from_iter(open.iter().map(|document| document.path.clone()));
        let is_stale = self.is_unfinished || self.projects.iter().any(|p| p.is_stale(files));
        if grammars == self.grammars && !is_stale {
            return Refreshed::default();
        }
        (self.grammars, self.is_unfinished) = (grammars, true);
        let mut kept = std::mem::take(&mut self.projects);
        kept.retain(|project| !project.is_stale(files));

        for document in &open {
            let known = kept.iter().find(|project| project.is_root(document));
            let load = || Project::load(files, &document.path).map(Rc::new);
            self.projects.extend(known.cloned().or_else(load));
        }
        for document in open {
            if self.project(document).is_some_and(|p| p.is_part) {
                let known = kept.iter().find(|p| !p.is_part && p.holds(document));
                let search = || {
                    includers(files, &[document])
                        .find(|p| !p.is_part)
                        .map(Rc::new)
                };
                self.projects.extend(known.cloned().or_else(search));
            }
        }
        self.is_unfinished = false;
        Refreshed {
            has_changed: true,
            affects_unedited: self.projects.iter().any(|p| p.documents().count() > 1),
            warning: None,
        }
    }

    fn covers(&self, document: &Rc<Document>) -> bool {
        self.project(document).is_some()
    }

    fn problems(&self) -> Vec<Problem> {
        let mut all = Vec::new();
        for problem in self.projects.iter().flat_map(|p| problems::problems(p)) {
            // Every grammar that includes a file finds the same faults in it.
            if !all.contains(&problem) {
                all.push(problem);
            }
        }
        all
    }

    fn completions(&self, document: &Rc<Document>, offset: usize) -> Vec<Completion> {
        (self.cursor(document, offset)).map_or_else(Vec::new, complete::completions)
    }

    fn highlights(&self, document: &Rc<Document>) -> Vec<Highlighted> {
        (self.project(document)).map_or_else(Vec::new, |p| overview::highlights(p, document))
    }

    fn outline(&self, document: &Rc<Document>) -> Vec<OutlineEntry> {
        (self.project(document)).map_or_else(Vec::new, |p| overview::outline(p, document))
    }

    fn navigation(&self) -> Option<&dyn Navigation> {
        Some(self)
    }
}

impl Navigation for GrammarService {
    fn hover(&self, document: &Rc<Document>, offset: usize) -> Option<Hover> {
        hover::hover(self.cursor(document, offset)?)
    }

    fn definitions(&self, document: &Rc<Document>, offset: usize) -> Vec<Location> {
        (self.cursor(document, offset)).map_or_else(Vec::new, references::definitions)
    }

    fn references(&self, files: &Files, document: &Rc<Document>, offset: usize) -> Vec<Reference> {
        self.cursor(document, offset)
            .map_or_else(Vec::new, |cursor| {
                references::references(cursor, &self.relatives(files, cursor.project))
            })
    }

    fn renamable(&self, document: &Rc<Document>, offset: usize) -> Option<Range<usize>> {
        references::name_at(self.cursor(document, offset)?).map(|name| name.range)
    }

    fn rename(
        &self,
        files: &Files,
        document: &Rc<Document>,
        offset: usize,
        name: &str,
    ) -> Result<Vec<Edit>, String> {
        let cursor = self.cursor(document, offset);
        let cursor = cursor.ok_or("this file is not an llgen grammar")?;
        references::rename(cursor, &self.relatives(files, cursor.project), name)
    }

    fn fixes(&self, document: &Rc<Document>, ranges: &[Range<usize>]) -> Vec<Fix> {
        let mut all: Vec<Fix> = Vec::new();
        let holders = self.projects.iter().filter(|p| p.holds(document));
        for fix in holders.flat_map(|project| problems::fixes(project, document, ranges)) {
            if all.iter().all(|known| known.edits != fix.edits) {
                all.push(fix);
            }
        }
        all
    }
}
