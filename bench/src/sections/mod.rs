//! The sections of the report. Each prints its tables and notes its targets.

mod builds;
mod command;
mod memory;
mod run;
pub mod scaling;
mod speed;

use anyhow::{Result, ensure};
pub use run::Run;

pub struct Section {
    name: &'static str,
    pub title: &'static str,
    pub measure: fn(&mut Run) -> Result<()>,
}

static SECTIONS: &[Section] = &[
    Section {
        name: "json",
        title: "JSON",
        measure: speed::json,
    },
    Section {
        name: "lua",
        title: "Lua",
        measure: speed::lua,
    },
    Section {
        name: "graphql",
        title: "GraphQL",
        measure: speed::graphql,
    },
    Section {
        name: "memory",
        title: "Memory and small inputs",
        measure: memory::measure,
    },
    Section {
        name: "scaling",
        title: "Scaling",
        measure: scaling::measure,
    },
    Section {
        name: "command",
        title: "The command",
        measure: command::measure,
    },
    Section {
        name: "builds",
        title: "Builds",
        measure: builds::measure,
    },
];

/// The sections with these names, or all of them for none.
pub fn select(only: &[String]) -> Result<Vec<&'static Section>> {
    let names: Vec<_> = SECTIONS.iter().map(|section| section.name).collect();
    for name in only {
        ensure!(
            names.contains(&name.as_str()),
            "no section is called `{name}`; there are {}",
            names.join(", ")
        );
    }
    let wanted =
        |section: &&Section| only.is_empty() || only.iter().any(|name| name == section.name);
    Ok(SECTIONS.iter().filter(wanted).collect())
}
