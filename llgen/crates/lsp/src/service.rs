//! What an editor can ask of either server, and the answers, as plain data. Offsets count bytes.

use std::ops::Range;
use std::rc::Rc;

use llgen_model::diagnostic::Severity;

use crate::document::Document;
use crate::files::Files;

/// The questions are about open documents, as they were at the last [`Service::refresh`].
pub trait Service {
    /// Catches up with the editor and the disk.
    fn refresh(&mut self, files: &Files) -> Refreshed;

    /// Whether it has anything to say of this document. Others get empty answers.
    fn covers(&self, document: &Rc<Document>) -> bool;

    /// Of all documents, open or not.
    fn problems(&self) -> Vec<Problem>;

    fn completions(&self, document: &Rc<Document>, offset: usize) -> Vec<Completion>;

    /// In order, and without overlap.
    fn highlights(&self, document: &Rc<Document>) -> Vec<Highlighted>;

    /// In order, with each entry before those that lie inside it.
    fn outline(&self, document: &Rc<Document>) -> Vec<OutlineEntry>;

    fn navigation(&self) -> Option<&dyn Navigation> {
        None
    }

    fn structure(&self) -> Option<&dyn Structure> {
        None
    }
}

/// What a service can do if it knows what names mean.
pub trait Navigation {
    fn hover(&self, document: &Rc<Document>, offset: usize) -> Option<Hover>;

    fn definitions(&self, document: &Rc<Document>, offset: usize) -> Vec<Location>;

    fn references(&self, files: &Files, document: &Rc<Document>, offset: usize) -> Vec<Reference>;

    /// The name at `offset`, if it can be renamed.
    fn renamable(&self, document: &Rc<Document>, offset: usize) -> Option<Range<usize>>;

    /// The edits that give the name at `offset` a new text, or why it cannot have that one.
    fn rename(
        &self,
        files: &Files,
        document: &Rc<Document>,
        offset: usize,
        name: &str,
    ) -> Result<Vec<Edit>, String>;

    /// For the problems that touch any of `ranges`.
    fn fixes(&self, document: &Rc<Document>, ranges: &[Range<usize>]) -> Vec<Fix>;
}

/// What a service can do if it has a syntax tree.
pub trait Structure {
    fn folds(&self, document: &Rc<Document>) -> Vec<Fold>;

    /// Ever larger pieces of syntax around `offset`.
    fn selections(&self, document: &Rc<Document>, offset: usize) -> Vec<Range<usize>>;
}

#[derive(Default)]
pub struct Refreshed {
    /// Whether the problems may be other ones now.
    pub has_changed: bool,
    /// Whether a document that was not edited may need other highlights.
    pub affects_unedited: bool,
    /// Something that the user should know.
    pub warning: Option<String>,
}

#[derive(Clone)]
pub struct Location {
    pub document: Rc<Document>,
    pub range: Range<usize>,
}

impl PartialEq for Location {
    fn eq(&self, other: &Self) -> bool {
        self.range == other.range && self.document.identity == other.document.identity
    }
}

#[derive(Clone, PartialEq)]
pub struct Problem {
    pub location: Location,
    pub severity: Severity,
    pub code: Option<&'static str>,
    pub message: String,
    /// Other places that bear on it, each with a few words.
    pub related: Vec<(Location, String)>,
}

pub struct Fix {
    pub title: String,
    pub problem: Problem,
    pub edits: Vec<Edit>,
}

/// New text for a location. Its lines end in LF.
#[derive(PartialEq)]
pub struct Edit {
    pub location: Location,
    pub text: String,
}

pub struct Reference {
    pub location: Location,
    pub is_definition: bool,
}

pub struct Completion {
    pub text: String,
    pub kind: CompletionKind,
    pub replaces: Range<usize>,
}

#[derive(Clone, Copy)]
pub enum CompletionKind {
    Keyword,
    Punctuation,
    Rule,
    Token,
    Parameter,
    Flag,
    Variant,
}

impl CompletionKind {
    pub fn of_literal(text: &str) -> Self {
        match text.contains(char::is_alphabetic) {
            true => Self::Keyword,
            false => Self::Punctuation,
        }
    }
}

pub struct Highlighted {
    pub range: Range<usize>,
    /// One of [`llgen_model::grammar::HIGHLIGHT_KINDS`].
    pub kind: &'static str,
}

pub struct OutlineEntry {
    /// Never blank.
    pub name: String,
    /// One of [`llgen_model::grammar::OUTLINE_KINDS`].
    pub kind: &'static str,
    pub extent: Range<usize>,
    /// Within `extent`.
    pub name_range: Range<usize>,
}

pub struct Hover {
    pub range: Range<usize>,
    pub blocks: Vec<Block>,
}

/// Text to be shown as it is.
pub struct Block {
    /// The language to colour it as.
    pub language: &'static str,
    pub text: String,
}

/// The lines after `first_line` can be hidden, up to `last_line`. Lines count from 0.
pub struct Fold {
    pub first_line: usize,
    pub last_line: usize,
    pub is_comment: bool,
}
