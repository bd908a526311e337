//! Parses a grammar file and each file that it includes, and reports the includes that fail.

use std::collections::{BTreeMap, BTreeSet};

use crate::spec::{self, OnBrokenRon, Spec, Text};
use llgen_model::diagnostic::{Code, Diagnostic};
use llgen_model::limits;
use llgen_model::source::{FileId, IncludeError, Source, SourceFile};
use llgen_model::span::Span;

/// The files of a grammar, each parsed by itself.
pub struct Files {
    pub root: Spec,
    /// Each comes before the files that it includes, and otherwise in the order of `include`.
    pub included: Vec<(FileId, Spec)>,
    /// For each file, those that it includes, directly or through others.
    pub reaches: BTreeMap<FileId, BTreeSet<FileId>>,
}

impl Files {
    /// `None` if the root file is not a grammar at all.
    pub fn parse(
        source: &Source,
        on_broken: OnBrokenRon,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Option<Self> {
        let mut body_parts = 0;
        let mut root = spec::parse_at(&source.text, 0, on_broken, &mut body_parts, diagnostics)?;
        let mut walk = Walk {
            source,
            files: source.files().map(|file| (file.id, file)).collect(),
            diagnostics,
            on_broken,
            body_parts,
            open: vec![(FileId::ROOT, Span::default())],
            finished: Vec::new(),
            reaches: BTreeMap::new(),
            is_complete: true,
            unfollowed: None,
        };
        walk.follow(FileId::ROOT, &root.includes);
        if let Some(span) = walk.unfollowed
            && !walk.diagnostics.iter().any(Diagnostic::is_error)
        {
            let error = Diagnostic::new(Code::InvalidInclude, "this file cannot be included here");
            walk.diagnostics
                .push(error.at(span, "the grammar was given as text, without its folder"));
        }
        root.has_all_names &= walk.is_complete;
        walk.finished.reverse();
        Some(Self {
            root,
            included: walk.finished,
            reaches: walk.reaches,
        })
    }
}

/// A depth-first walk over the includes.
struct Walk<'a> {
    source: &'a Source,
    files: BTreeMap<FileId, SourceFile<'a>>,
    diagnostics: &'a mut Vec<Diagnostic>,
    on_broken: OnBrokenRon,
    /// How much of `limits::BODY_PARTS` is used.
    body_parts: usize,
    /// The files being followed, outermost first, each with the path that included it.
    open: Vec<(FileId, Span)>,
    finished: Vec<(FileId, Spec)>,
    reaches: BTreeMap<FileId, BTreeSet<FileId>>,
    /// Whether every file could be read, with all its names.
    is_complete: bool,
    /// A path that was never loaded. After another error that is no fault of its own.
    unfollowed: Option<Span>,
}

impl Walk<'_> {
    fn follow(&mut self, from: FileId, includes: &[Text]) {
        let mut reached = BTreeSet::new();
        // Last first, so that `finished` is the order of `Files::included` backwards.
        for path in includes.iter().rev() {
            let Some(id) = self.target(from, path) else {
                self.is_complete = false;
                continue;
            };
            if !self.reaches.contains_key(&id) {
                self.visit(id, path.span);
            }
            reached.insert(id);
            reached.extend(self.reaches[&id].iter().copied());
        }
        self.reaches.insert(from, reached);
    }

    fn visit(&mut self, id: FileId, included_at: Span) {
        let file = self.files[&id];
        let spec = spec::parse_at(
            file.text,
            file.start,
            self.on_broken,
            &mut self.body_parts,
            self.diagnostics,
        );
        self.is_complete &= spec.as_ref().is_some_and(|spec| spec.has_all_names);
        self.open.push((id, included_at));
        self.follow(id, spec.as_ref().map_or(&[], |spec| &spec.includes));
        self.open.pop();
        self.finished.extend(spec.map(|spec| (id, spec)));
    }

    fn target(&mut self, from: FileId, path: &Text) -> Option<FileId> {
        let too_much =
            |title, limit: String| Diagnostic::new(Code::LimitExceeded, title).at(path.span, limit);
        let error = match self.source.link(from, &path.value) {
            None => {
                self.unfollowed = Some(path.span);
                return None;
            }
            Some(&Ok(id)) => match self.open.iter().position(|&(open, _)| open == id) {
                None => return Some(id),
                Some(start) => self.cycle(start, path),
            },
            Some(Err(IncludeError::Unreadable(cause))) => {
                Diagnostic::new(Code::InvalidInclude, cause)
                    .at(path.span, "included here, relative to this file")
            }
            Some(Err(IncludeError::TooManyFiles)) => too_much(
                "too many included files",
                format!("this goes past the limit of {}", limits::INCLUDED_FILES),
            ),
            Some(Err(IncludeError::TooManyBytes)) => too_much(
                "the grammar is too large with the files that it includes",
                format!("this goes past the limit of {} bytes", limits::FILE_BYTES),
            ),
        };
        self.diagnostics.push(error);
        None
    }

    /// The error for a `path` that leads back to `self.open[start]`.
    fn cycle(&self, start: usize, path: &Text) -> Diagnostic {
        let name = |id| self.files[&id].name;
        let title = format!("`{}` includes itself", name(self.open[start].0));
        let mut error =
            Diagnostic::new(Code::InvalidInclude, title).at(path.span, "this closes the cycle");
        if let Some(&(_, first)) = self.open.get(start + 1) {
            let names: Vec<_> = self.open[start..].iter().map(|&(id, _)| name(id)).collect();
            error = error.at(first, "the cycle begins here").note(format!(
                "{} → {}",
                names.join(" → "),
                names[0]
            ));
        }
        error.help("remove one include: a part may use the rules of the file that includes it")
    }
}
