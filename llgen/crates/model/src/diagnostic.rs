//! What is wrong with a grammar, and where.

pub use crate::code::{Code, Severity};
use std::collections::BTreeMap;

use crate::limits;
use crate::span::Span;

/// One fault, with the places that show it and advice on mending it.
#[derive(Clone, Debug)]
pub struct Diagnostic {
    pub code: Code,
    pub severity: Severity,
    pub title: String,
    /// The first is where the fault is. The others are context.
    pub places: Vec<Annotation>,
    pub notes: Vec<String>,
    pub helps: Vec<Help>,
}

/// An underlined span and the words beside it.
#[derive(Clone, Debug)]
pub struct Annotation {
    pub span: Span,
    pub label: String,
}

/// Advice, shown with the changed lines when it has edits.
#[derive(Clone, Debug)]
pub struct Help {
    pub text: String,
    pub edits: Vec<Edit>,
}

/// New text for a span of the grammar file.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Edit {
    pub span: Span,
    pub text: String,
}

impl Edit {
    pub fn new(span: Span, text: impl Into<String>) -> Self {
        let text = text.into();
        Self { span, text }
    }

    pub fn insert(at: usize, text: impl Into<String>) -> Self {
        Self::new(Span::new(at, at), text)
    }
}

impl Diagnostic {
    /// An error or a warning, as `code` says. The title is one line, whatever text it quotes.
    pub fn new(code: Code, title: impl Into<String>) -> Self {
        Self {
            code,
            severity: code.severity(),
            title: title.into().replace('\n', r"\n"),
            places: Vec::new(),
            notes: Vec::new(),
            helps: Vec::new(),
        }
    }

    pub fn at(mut self, span: Span, label: impl Into<String>) -> Self {
        let label = label.into();
        self.places.push(Annotation { span, label });
        self
    }

    pub fn note(mut self, text: impl Into<String>) -> Self {
        self.notes.push(text.into());
        self
    }

    /// Notes that the fault is also in `more` other uses of the text at its place.
    pub fn repeated(self, more: usize) -> Self {
        match more {
            0 => self,
            1 => self.note("the same goes for 1 more use"),
            _ => self.note(format!("the same goes for {more} more uses")),
        }
    }

    pub fn help(self, text: impl Into<String>) -> Self {
        self.help_with_edits(text, Vec::new())
    }

    pub fn help_with_edits(mut self, text: impl Into<String>, edits: Vec<Edit>) -> Self {
        let text = text.into();
        self.helps.push(Help { text, edits });
        self
    }

    /// This diagnostic, made for a text by itself, for that text at `offset` in a source.
    pub fn shifted(mut self, offset: usize) -> Self {
        let places = self.places.iter_mut().map(|place| &mut place.span);
        let edits = self.helps.iter_mut().flat_map(|help| &mut help.edits);
        for span in places.chain(edits.map(|edit| &mut edit.span)) {
            *span = span.shifted(offset);
        }
        self
    }

    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }
}

/// The first `limits::FAULTS_SHOWN` of `found`, in file order. The last counts the others, along
/// with the `unexplained` faults that have no diagnostic.
pub fn abridged(mut found: Vec<Diagnostic>, unexplained: usize) -> Vec<Diagnostic> {
    let hidden = unexplained + found.len().saturating_sub(limits::FAULTS_SHOWN);
    found.truncate(limits::FAULTS_SHOWN);
    found.sort_by_key(|diagnostic| diagnostic.places.first().map(|place| place.span.start));
    if let (Some(last), 1..) = (found.last_mut(), hidden) {
        last.notes.push(format!("{hidden} more not shown"));
    }
    found
}

/// `found` with one diagnostic for all that say the same of one place. A fault in a template is
/// found once for each use, but is mended once.
pub fn without_repeats(found: Vec<Diagnostic>) -> Vec<Diagnostic> {
    let mut kept: Vec<(Diagnostic, usize)> = Vec::new();
    let mut known = BTreeMap::new();
    for diagnostic in found {
        let index = diagnostic.places.first().map(|place| {
            // A title may name the rule with the use, so it counts only where there is no label.
            let words = match place.label.as_str() {
                "" => &diagnostic.title,
                _ => &place.label,
            };
            let claim = (diagnostic.code.name(), place.span, words.clone());
            *known.entry(claim).or_insert(kept.len())
        });
        match index.and_then(|index| kept.get_mut(index)) {
            Some((_, repeats)) => *repeats += 1,
            None => kept.push((diagnostic, 0)),
        }
    }
    let counted = |(diagnostic, repeats): (Diagnostic, usize)| diagnostic.repeated(repeats);
    kept.into_iter().map(counted).collect()
}
