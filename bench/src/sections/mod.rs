//! The sections of the report. Each prints its tables and notes its targets.

mod broken;
mod builds;
mod command;
mod contest;
mod editors;
mod levels;
mod memory;
mod run;
mod scaling;
mod speed;
mod streams;
mod template;

use anyhow::{Result, ensure};
use harness::inputs::{Corpus, Input, Language};
pub use run::Run;

pub struct Section {
    pub name: &'static str,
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
        measure: |run| speed::GRAPHQL.hold(run).map(drop),
    },
    Section {
        name: "java",
        title: "Java",
        measure: |run| speed::JAVA.hold(run).map(drop),
    },
    Section {
        name: "sql",
        title: "SQL",
        measure: |run| speed::SQL.hold(run).map(drop),
    },
    Section {
        name: "python",
        title: "Python",
        measure: |run| speed::PYTHON.hold(run).map(drop),
    },
    Section {
        name: "toml",
        title: "TOML",
        measure: |run| speed::TOML.hold(run).map(drop),
    },
    Section {
        name: "javascript",
        title: "JavaScript",
        measure: |run| speed::JAVASCRIPT.hold(run).map(drop),
    },
    Section {
        name: "rust",
        title: "Rust",
        measure: |run| speed::RUST.hold(run).map(drop),
    },
    Section {
        name: "c",
        title: "C",
        measure: |run| speed::C.hold(run).map(drop),
    },
    Section {
        name: "template",
        title: "A template language",
        measure: template::measure,
    },
    Section {
        name: "levels",
        title: "Fifteen levels of plain rules",
        measure: levels::measure,
    },
    Section {
        name: "broken",
        title: "Broken files",
        measure: broken::measure,
    },
    Section {
        name: "memory",
        title: "Memory and small inputs",
        measure: memory::measure,
    },
    Section {
        name: "streams",
        title: "Streams",
        measure: streams::measure,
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
        name: "editors",
        title: "The language servers",
        measure: editors::measure,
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

/// What a contestant is measured on. The first word of its id is the name of its section.
pub fn inputs(id: &str, corpus: &Corpus) -> Result<Vec<Input>> {
    if let Some(contest) = speed::CONTESTS.iter().find(|each| each.field.contains(&id)) {
        return contest.inputs(corpus);
    }
    match id.split('/').next() {
        Some("levels") => Ok(Language::Java.seeded()),
        Some("streams") => Ok(streams::inputs(id)),
        Some("template") => Ok(harness::inputs::template::pages()),
        Some("broken") => broken::inputs(id, corpus),
        _ => Ok(scaling::largest_inputs(id)),
    }
}
