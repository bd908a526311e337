//! What the snapshots in `tests/bad` cannot show: that the advice works and the examples are true.

mod advice;
mod floods;
mod lazy;
mod losses;
mod manual;
mod naive;

use crate::compile::{Overrides, compile};
use llgen_model::diagnostic::Diagnostic;
use llgen_model::source::Source;
use llgen_tables::Checked;

fn diagnose(text: &str) -> (Option<Checked>, Vec<Diagnostic>) {
    let mut diagnostics = Vec::new();
    let checked = compile(
        &Source::new("grammar.ron", text),
        Overrides::default(),
        &mut diagnostics,
    );
    (checked, diagnostics)
}
