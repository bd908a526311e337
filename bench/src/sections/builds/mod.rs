//! What llgen costs at build time, measured on the crates in `consumers`.

mod generating;
mod json;

use anyhow::Result;
use tempfile::TempDir;

use super::run::Run;

pub fn measure(run: &mut Run) -> Result<()> {
    // The cold build leaves llgen compiled in here, for the steps after it.
    let target = TempDir::new()?;
    json::measure(run, target.path())?;
    generating::measure(run, target.path())
}
