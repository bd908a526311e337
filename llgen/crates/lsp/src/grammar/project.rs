//! A grammar file with the files that it includes, and all that is known about them. Each fact is
//! worked out when it is first asked for.

use std::cell::OnceCell;
use std::ops::Range;
use std::path::Path;
use std::rc::Rc;

use llgen_analysis::Analysed;
use llgen_analysis::names::{self, Names};
use llgen_check::check::{check_quickly, helps};
use llgen_model::diagnostic::{Diagnostic, Help};
use llgen_model::grammar::Grammar;
use llgen_model::id::{Id, IdVec};
use llgen_model::source::{FileId, Source};
use llgen_model::span::Span;
use llgen_reader::read::{check_part, read};
use llgen_reader::spec::is_part;
use llgen_reader::survey::{Mention, Survey, sound_grammar, survey};
use llgen_tables::Checked;

use super::offsets::OffsetMap;
use crate::document::Document;
use crate::files::{Dependencies, Files, Loaded, Prefer};
use crate::service::Location;

pub struct Project {
    pub source: Source,
    /// Whether its root is a `Part`.
    pub is_part: bool,
    files: IdVec<FileId, File>,
    dependencies: Dependencies,
    verdict: OnceCell<Verdict>,
    survey: OnceCell<Survey>,
    study: OnceCell<Option<Study>>,
}

struct File {
    document: Rc<Document>,
    /// Its place among the offsets of the source.
    span: Span,
    offsets: OffsetMap,
}

struct Verdict {
    /// Present if the files read without errors.
    grammar: Option<Grammar>,
    /// Present if it also builds.
    checked: Option<Checked>,
    findings: Vec<Finding>,
}

pub struct Finding {
    pub diagnostic: Diagnostic,
    /// With those that take a search.
    helps: OnceCell<Vec<Help>>,
}

/// The sets and the Rust names of the rules, without their broken alternatives.
pub struct Study {
    pub analysed: Analysed,
    /// Absent if some would clash.
    pub names: Option<Names>,
}

/// An offset in the source of a project.
#[derive(Clone, Copy)]
pub struct Cursor<'a> {
    pub project: &'a Project,
    pub offset: usize,
}

impl<'a> Cursor<'a> {
    pub fn mention(self) -> Option<&'a Mention> {
        self.project.survey().mention_at(self.offset)
    }

    pub fn is_in(self, span: Span) -> bool {
        (span.start..=span.end).contains(&self.offset)
    }
}

impl Project {
    pub fn load(files: &Files, path: &Path) -> Option<Self> {
        let (loaded, dependencies) = files.load(path, Prefer::Unsaved);
        let Loaded { source, documents } = loaded.ok()?;
        let files = source.files().zip(documents).map(|(file, document)| File {
            span: Span::new(file.start, file.start + file.text.len()),
            offsets: OffsetMap::new(&document.text, file.text),
            document,
        });
        Some(Self {
            files: files.collect(),
            is_part: is_part(&source.text),
            source,
            dependencies,
            verdict: OnceCell::new(),
            survey: OnceCell::new(),
            study: OnceCell::new(),
        })
    }

    pub fn is_stale(&self, files: &Files) -> bool {
        self.dependencies.have_changed(files)
    }

    pub fn documents(&self) -> impl Iterator<Item = &Rc<Document>> {
        self.files.iter().map(|file| &file.document)
    }

    pub fn root(&self) -> &Document {
        &self.files[FileId::ROOT].document
    }

    pub fn is_root(&self, document: &Document) -> bool {
        self.root().path == document.path
    }

    pub fn holds(&self, document: &Document) -> bool {
        self.file(document).is_some()
    }

    /// Where all of `document` lies in the source.
    pub fn span_of(&self, document: &Document) -> Option<Span> {
        self.file(document).map(|file| file.span)
    }

    pub fn cursor(&self, document: &Document, offset: usize) -> Option<Cursor<'_>> {
        let file = self.file(document)?;
        Some(Cursor {
            project: self,
            offset: file.span.start + file.offsets.in_source(offset),
        })
    }

    pub fn locate(&self, span: Span) -> Location {
        let begun = self
            .files
            .partition_point(|file| file.span.start <= span.start);
        let file = &self.files[FileId::new(begun - 1)];
        let in_document = |offset: usize| {
            let offset = offset.clamp(file.span.start, file.span.end);
            file.offsets.in_document(offset - file.span.start)
        };
        Location {
            document: Rc::clone(&file.document),
            range: in_document(span.start)..in_document(span.end),
        }
    }

    pub fn range(&self, span: Span) -> Range<usize> {
        self.locate(span).range
    }

    pub fn survey(&self) -> &Survey {
        self.survey.get_or_init(|| survey(&self.source))
    }

    pub fn study(&self) -> Option<&Study> {
        let study = self.study.get_or_init(|| {
            let analysed = Analysed::new(sound_grammar(&self.source)?);
            let names = names::assign(&analysed.grammar, &analysed.bnf, &mut Vec::new());
            Some(Study { analysed, names })
        });
        study.as_ref()
    }

    pub fn checked(&self) -> Option<&Checked> {
        self.verdict().checked.as_ref()
    }

    pub fn findings(&self) -> &[Finding] {
        &self.verdict().findings
    }

    /// All the helps for one of the findings.
    pub fn helps<'a>(&self, finding: &'a Finding) -> &'a [Help] {
        finding.helps.get_or_init(|| match &self.verdict().grammar {
            Some(grammar) => helps(&self.source, grammar.clone(), &finding.diagnostic),
            None => finding.diagnostic.helps.clone(),
        })
    }

    fn file(&self, document: &Document) -> Option<&File> {
        (self.files.iter()).find(|file| file.document.path == document.path)
    }

    fn verdict(&self) -> &Verdict {
        self.verdict.get_or_init(|| {
            let mut found = Vec::new();
            let mut grammar = None;
            match self.is_part {
                true => check_part(&self.source, &mut found),
                false => grammar = read(&self.source, &mut found),
            }
            let check = |grammar| check_quickly(&self.source, grammar, &mut found);
            let checked = grammar.clone().and_then(check);
            let findings = found.into_iter().map(|diagnostic| Finding {
                diagnostic,
                helps: OnceCell::new(),
            });
            let findings = findings.collect();
            Verdict {
                grammar,
                checked,
                findings,
            }
        })
    }
}
