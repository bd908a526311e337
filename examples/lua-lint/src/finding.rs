//! What a rule finds, and how that is shown and mended.

use std::ops::Range;

use miette::{LabeledSpan, MietteDiagnostic, Report, Severity};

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

/// `source` with the edits of all `findings`. Each edit replaces a token of its own, so none overlap.
pub fn apply_fixes(source: &str, findings: &[Finding]) -> String {
    let mut edits: Vec<_> = findings.iter().flat_map(|finding| &finding.fix).collect();
    edits.sort_by_key(|edit| edit.span.start);
    let (mut fixed, mut copied) = (String::new(), 0);
    for edit in edits {
        fixed += &source[copied..edit.span.start];
        fixed += edit.text;
        copied = edit.span.end;
    }
    fixed + &source[copied..]
}
