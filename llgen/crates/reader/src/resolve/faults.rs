//! Collects the diagnostics of resolution.

use llgen_model::diagnostic::{Code, Diagnostic, Edit};
use llgen_model::limits;
use llgen_model::source::Source;
use llgen_model::span::{Name, Span};
use llgen_model::suggest::closest;

pub struct Faults<'a> {
    diagnostics: &'a mut Vec<Diagnostic>,
    source: &'a Source,
    /// See [`crate::spec::Spec::has_all_names`].
    has_all_names: bool,
}

impl<'a> Faults<'a> {
    pub fn new(
        diagnostics: &'a mut Vec<Diagnostic>,
        source: &'a Source,
        has_all_names: bool,
    ) -> Self {
        Self {
            diagnostics,
            source,
            has_all_names,
        }
    }

    pub fn push(&mut self, diagnostic: Diagnostic) {
        self.diagnostics.push(diagnostic);
    }

    /// The value, or else `None` with the error recorded.
    pub fn ok<T>(&mut self, result: Result<T, Diagnostic>) -> Option<T> {
        result.map_err(|error| self.push(error)).ok()
    }

    /// Whether nothing of the grammar has been left out so far. Only then is it a fault that
    /// something is missing or unused.
    pub fn is_whole(&self) -> bool {
        self.has_all_names && !self.diagnostics.iter().any(Diagnostic::is_error)
    }

    /// Reports that there is no `what` called `name`. The help is the nearest of the `known`
    /// names, or else what `otherwise` adds.
    pub fn undefined<'k>(
        &mut self,
        what: &str,
        name: &Name,
        known: impl IntoIterator<Item = &'k str>,
        otherwise: impl FnOnce(Diagnostic) -> Diagnostic,
    ) {
        let error = self.undefined_error(what, name, known, otherwise);
        self.diagnostics.extend(error);
    }

    /// The error that [`Self::undefined`] reports. There is none if a broken part may hold the name.
    pub fn undefined_error<'k>(
        &self,
        what: &str,
        name: &Name,
        known: impl IntoIterator<Item = &'k str>,
        otherwise: impl FnOnce(Diagnostic) -> Diagnostic,
    ) -> Option<Diagnostic> {
        if !self.has_all_names {
            return None;
        }
        let title = format!("there is no {what} named `{}`", name.text);
        let error = Diagnostic::new(Code::UndefinedName, title).at(name.span, "not defined");
        // Searching for every fault, shown or not, would be quadratic.
        let is_shown = self.diagnostics.len() < limits::FAULTS_SHOWN;
        Some(
            match is_shown.then(|| closest(&name.text, known)).flatten() {
                Some(meant) => error.help_with_edits(
                    format!("did you mean `{meant}`?"),
                    vec![Edit::new(name.span, meant)],
                ),
                None => otherwise(error),
            },
        )
    }

    /// Whether `span` is in an included file. What such a file says about a rule or a literal may
    /// have been made untrue by the including file, which is no fault.
    pub fn is_included(&self, span: Span) -> bool {
        !self.source.is_in_root(span)
    }
}
