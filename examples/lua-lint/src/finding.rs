//! What a rule finds, and how that is shown and mended.

use std::ops::Range;

use miette::{LabeledSpan, MietteDiagnostic, Report, Severity};

use crate::lua::Tree;

/// One place where the code breaks a rule.
pub struct Finding {
    /// The name of the rule, as a comment that allows it spells it.
    pub rule: &'static str,
    pub message: &'static str,
    pub help: &'static str,
    pub span: Range<usize>,
    /// The edits that mend it, if a program can.
    pub fix: Vec<Edit>,
}

/// New text for some bytes of the file.
pub struct Edit {
    pub span: Range<usize>,
    pub text: &'static str,
}

impl Finding {
    pub fn report(&self) -> Report {
        let diagnostic = MietteDiagnostic::new(self.message)
            .with_severity(Severity::Warning)
            .with_code(self.rule)
            .with_help(self.help)
            .with_label(LabeledSpan::underline(self.span.clone()));
        Report::new(diagnostic)
    }
}

/// The text of `tree` with the fixes of all `findings`.
pub fn apply_fixes(tree: &Tree<'_>, findings: &[Finding]) -> String {
    let mut edits = tree.edit();
    for edit in findings.iter().flat_map(|finding| &finding.fix) {
        edits.replace(edit.span.clone(), edit.text);
    }
    edits.apply().expect("each edit has a token of its own")
}
