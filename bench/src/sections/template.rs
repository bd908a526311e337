//! A template language with modes, text up to a marker and soft keywords, beside the same in pest.

use anyhow::Result;
use harness::inputs::template;

use super::contest::{lead, race};
use super::run::Run;

const FIELD: [&str; 2] = ["template/parse", "template/pest"];

pub fn measure(run: &mut Run) -> Result<()> {
    let standings = race(&FIELD, &template::pages(), run.rounds)?;
    lead("Template `parse` against pest", FIELD, 8.0).judge(&standings, &mut run.targets);
    Ok(())
}
