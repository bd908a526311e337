//! All the contestants, by their ids.

use anyhow::{Context, Result};
use harness::contestant::Contestant;

/// Each feature of this package, and whether it is on.
pub const FEATURES: [(&str, bool); 8] = [
    ("c", cfg!(feature = "c")),
    ("java", cfg!(feature = "java")),
    ("javascript", cfg!(feature = "javascript")),
    ("large-peers", cfg!(feature = "large-peers")),
    ("oxc", cfg!(feature = "oxc")),
    ("python", cfg!(feature = "python")),
    ("rust", cfg!(feature = "rust")),
    ("sql", cfg!(feature = "sql")),
];

pub fn all() -> impl Iterator<Item = &'static Contestant> {
    let crates = [
        levels::CONTESTANTS,
        #[cfg(feature = "c")]
        c::CONTESTANTS,
        #[cfg(feature = "java")]
        java::CONTESTANTS,
        #[cfg(feature = "javascript")]
        javascript::CONTESTANTS,
        #[cfg(feature = "python")]
        python::CONTESTANTS,
        #[cfg(feature = "rust")]
        rust::CONTESTANTS,
        #[cfg(feature = "sql")]
        sql::CONTESTANTS,
        peers::CONTESTANTS,
        #[cfg(feature = "large-peers")]
        large_peers::CONTESTANTS,
    ];
    parsers::contestants().chain(crates.into_iter().flatten())
}

/// The contestants with these ids, but for those that a feature has left out of this build.
pub fn present(ids: &[&str]) -> Result<Vec<&'static Contestant>> {
    let is_complete = FEATURES.iter().all(|&(_, is_on)| is_on);
    let mut field = Vec::new();
    for id in ids {
        match find(id) {
            Ok(contestant) => field.push(contestant),
            Err(error) if is_complete => return Err(error),
            Err(_) => eprintln!("This build has no {id}, so its targets are left out."),
        }
    }
    Ok(field)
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
