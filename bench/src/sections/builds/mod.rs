//! What llgen costs at build time, measured on the crates in `consumers`.

mod generating;
mod json;

use anyhow::Result;

use super::run::Run;

/// Cold builds and large grammars take many seconds each, so they get no more rounds than this.
const MOST_ROUNDS: usize = 3;

pub fn measure(run: &mut Run) -> Result<()> {
    let rounds = run.rounds.min(MOST_ROUNDS);
    json::measure(rounds)?;
    generating::measure(run, rounds)
}
