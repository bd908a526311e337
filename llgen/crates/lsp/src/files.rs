//! The editor's open files over those on the disk, and grammars loaded from the two.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::time::SystemTime;

use llgen_model::source::Source;
use llgen_reader::load::{Loader, load};

use crate::document::{Buffer, Document};

pub struct Files {
    /// By the editor's names for them.
    open: BTreeMap<String, Rc<Document>>,
    disk: RefCell<Box<dyn Loader>>,
}

/// Which text counts for a file that the editor has open.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Prefer {
    Unsaved,
    Saved,
}

/// A grammar with the files that it includes.
pub struct Loaded {
    pub source: Source,
    /// One for each file of `source`, in its order.
    pub documents: Vec<Rc<Document>>,
}

/// Every file that loading a grammar asked for, as it then was.
pub struct Dependencies {
    prefer: Prefer,
    states: Vec<(PathBuf, State)>,
}

enum State {
    Open(Rc<Document>),
    /// `None` if there is no such file.
    Saved(Option<Stamp>),
}

#[derive(PartialEq, Eq)]
struct Stamp {
    modified: Option<SystemTime>,
    length: u64,
}

impl Files {
    pub fn new(disk: Box<dyn Loader>) -> Self {
        Self {
            open: BTreeMap::new(),
            disk: RefCell::new(disk),
        }
    }

    pub fn open(&mut self, path: PathBuf, buffer: Buffer, text: String) {
        let (name, identity) = (buffer.name.clone(), self.identity(&path));
        self.replace(
            name,
            Rc::new(Document::new(path, identity, Some(buffer), text)),
        );
    }

    pub fn replace(&mut self, name: String, document: Rc<Document>) {
        self.open.insert(name, document);
    }

    pub fn close(&mut self, name: &str) {
        self.open.remove(name);
    }

    pub fn get(&self, name: &str) -> Option<&Rc<Document>> {
        self.open.get(name)
    }

    pub fn all_open(&self) -> impl Iterator<Item = &Rc<Document>> {
        self.open.values()
    }

    /// The grammar at `path`, or a sentence on why it cannot be read.
    pub fn load(&self, path: &Path, prefer: Prefer) -> (Result<Loaded, String>, Dependencies) {
        let mut reader = Reader {
            files: self,
            documents: BTreeMap::new(),
            dependencies: Dependencies {
                prefer,
                states: Vec::new(),
            },
        };
        let loaded = reader.read(path).map(|root| {
            let source = load(root, path, &mut reader);
            let paths = source.files().map(|file| file.path.unwrap_or(path));
            let documents = paths.map(|path| Rc::clone(&reader.documents[path]));
            let documents = documents.collect();
            Loaded { source, documents }
        });
        (loaded, reader.dependencies)
    }

    fn identity(&self, path: &Path) -> PathBuf {
        self.disk.borrow().identity(path)
    }

    fn state(&self, path: &Path, prefer: Prefer) -> State {
        if prefer == Prefer::Unsaved {
            let identity = self.identity(path);
            let exact = self.all_open().find(|open| open.path == path);
            let linked = || self.all_open().find(|open| open.identity == identity);
            if let Some(document) = exact.or_else(linked) {
                return State::Open(Rc::clone(document));
            }
        }
        State::Saved(fs::metadata(path).ok().map(|file| Stamp {
            modified: file.modified().ok(),
            length: file.len(),
        }))
    }
}

impl Dependencies {
    pub fn have_changed(&self, files: &Files) -> bool {
        let is_same = |(path, then): &(PathBuf, State)| match (then, files.state(path, self.prefer))
        {
            (State::Open(then), State::Open(now)) => Rc::ptr_eq(then, &now),
            (State::Saved(then), State::Saved(now)) => *then == now,
            _ => false,
        };
        !self.states.iter().all(is_same)
    }
}

/// A loader that remembers what it was asked for.
struct Reader<'a> {
    files: &'a Files,
    documents: BTreeMap<PathBuf, Rc<Document>>,
    dependencies: Dependencies,
}

impl Loader for Reader<'_> {
    fn read(&mut self, path: &Path) -> Result<Source, String> {
        // The state comes first, so that a save during the reading shows as a change.
        let state = self.files.state(path, self.dependencies.prefer);
        let open = match &state {
            State::Open(document) => Some(Rc::clone(document)),
            State::Saved(_) => None,
        };
        self.dependencies.states.push((path.to_owned(), state));
        let source = match &open {
            Some(document) => Source::new(path.display().to_string(), &document.text),
            None => self.files.disk.borrow_mut().read(path)?,
        };
        let document = open.unwrap_or_else(|| {
            let identity = self.identity(path);
            Rc::new(Document::new(
                identity.clone(),
                identity,
                None,
                source.text.clone(),
            ))
        });
        self.documents.insert(path.to_owned(), document);
        Ok(source)
    }

    fn identity(&self, path: &Path) -> PathBuf {
        self.files.identity(path)
    }
}
