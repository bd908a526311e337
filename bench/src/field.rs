//! All the contestants, by their ids.

use anyhow::{Context, Result};
use harness::contestant::Contestant;

fn all() -> impl Iterator<Item = &'static Contestant> {
    parsers::contestants().chain(peers::CONTESTANTS)
}

pub fn find(id: &str) -> Result<&'static Contestant> {
    all().find(|each| each.id == id).with_context(|| {
        let ids: Vec<_> = all().map(|each| each.id).collect();
        format!(
            "no contestant is called `{id}`; there are:\n  {}",
            ids.join("\n  ")
        )
    })
}
