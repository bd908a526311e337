//! What the snapshots in `tests/bad` cannot show: that the advice works and the examples are true.

mod advice;
mod floods;
mod manual;

use crate::check::Checked;
use crate::compile::{Overrides, compile};
use crate::diagnostic::Diagnostic;
use crate::source::Source;

fn diagnose(text: &str) -> (Option<Checked>, Vec<Diagnostic>) {
    let mut diagnostics = Vec::new();
    let checked = compile(
        &Source::new("grammar.ron", text),
        Overrides::default(),
        &mut diagnostics,
    );
    (checked, diagnostics)
}
