//! llgen beside its peers, on each language.

use std::ops::Range;

use anyhow::{Result, ensure};
use harness::inputs::{Input, Language};
use harness::target::Goal::AtMost;

use super::contest::{Contest, Refusal, lead};
use super::run::Run;

pub static CONTESTS: [Contest; 10] = [
    JSON, LUA, GRAPHQL, JAVA, SQL, PYTHON, TOML, JAVASCRIPT, RUST, C,
];

const JSON: Contest = Contest {
    title: "JSON",
    language: Language::Json,
    field: &[
        "json/parse",
        "json/table",
        "json/backtrack",
        "json/sonic",
        "json/simd-json",
        "json/simd-json-reusing",
        "json/lelwel",
        "json/pest",
        "json/owned",
        "json/sink",
        "json/serde-value",
        "json/serde-visitor",
        "json/lalrpop",
        "json/validate",
        "json/serde-ignored",
        "json/tokenize",
        "json/logos",
        "json/walk",
    ],
    refusal: Refusal::EndsTheRun,
    leads: &[
        lead(
            "JSON `parse` against simd-json",
            ["json/parse", "json/simd-json"],
            1.0,
        ),
        lead(
            "JSON `parse` against serde_json `Value`",
            ["json/parse", "json/serde-value"],
            3.0,
        ),
        lead(
            "JSON `parse` against lelwel, worst file",
            ["json/parse", "json/lelwel"],
            2.0,
        )
        .on_every_input(),
        lead(
            "JSON `validate` against `IgnoredAny`",
            ["json/validate", "json/serde-ignored"],
            1.0,
        ),
        lead(
            "JSON `tokenize` against logos",
            ["json/tokenize", "json/logos"],
            1.0,
        ),
        lead(
            "JSON owned tree against serde_json `Value`",
            ["json/owned", "json/serde-value"],
            1.0,
        ),
        lead(
            "JSON sink against serde_json `Value`",
            ["json/sink", "json/serde-value"],
            1.0,
        ),
        lead(
            "JSON typed walk against `parse`",
            ["json/walk", "json/parse"],
            1.0,
        ),
    ],
    bars: &[
        "json/parse",
        "json/sonic",
        "json/simd-json",
        "json/lelwel",
        "json/serde-value",
        "json/lalrpop",
        "json/pest",
    ],
};

const LUA: Contest = Contest {
    title: "Lua",
    language: Language::Lua,
    field: &[
        "lua/parse",
        "lua/recovering",
        "lua/conflict",
        "lua/table",
        "lua/backtrack",
        "lua/full-moon",
        "lua/tree-sitter",
        "lua/tokenize",
        "lua/logos",
    ],
    refusal: Refusal::EndsTheRun,
    leads: &[
        lead(
            "Lua `parse` against full_moon",
            ["lua/parse", "lua/full-moon"],
            3.0,
        ),
        lead(
            "Lua `tokenize` against logos",
            ["lua/tokenize", "lua/logos"],
            1.0,
        ),
        lead(
            "Lua with one conflict against without",
            ["lua/conflict", "lua/parse"],
            0.8,
        ),
    ],
    bars: &["lua/parse", "lua/tree-sitter", "lua/full-moon"],
};

pub const GRAPHQL: Contest = Contest {
    title: "GraphQL",
    language: Language::Graphql,
    field: &["graphql/parse", "graphql/apollo"],
    refusal: Refusal::EndsTheRun,
    leads: &[lead(
        "GraphQL `parse` against apollo-parser",
        ["graphql/parse", "graphql/apollo"],
        3.0,
    )],
    bars: &["graphql/parse", "graphql/apollo"],
};

pub const JAVA: Contest = Contest {
    title: "Java",
    language: Language::Java,
    field: &["java/parse", "java/tree-sitter"],
    refusal: Refusal::DropsTheFile,
    leads: &[lead(
        "Java `parse` against tree-sitter",
        ["java/parse", "java/tree-sitter"],
        10.0,
    )],
    bars: &["java/parse", "java/tree-sitter"],
};

pub const SQL: Contest = Contest {
    title: "SQL",
    language: Language::Sql,
    field: &["sql/parse", "sql/owned", "sql/sqlparser"],
    refusal: Refusal::DropsTheStatement,
    leads: &[
        lead(
            "SQL `parse` against sqlparser",
            ["sql/parse", "sql/sqlparser"],
            5.0,
        ),
        lead(
            "SQL owned tree against sqlparser",
            ["sql/owned", "sql/sqlparser"],
            4.0,
        ),
    ],
    bars: &["sql/parse", "sql/sqlparser"],
};

pub const PYTHON: Contest = Contest {
    title: "Python",
    language: Language::Python,
    field: &["python/parse", "python/ruff", "python/tree-sitter"],
    refusal: Refusal::DropsTheFile,
    leads: &[
        lead(
            "Python `parse` against tree-sitter",
            ["python/parse", "python/tree-sitter"],
            5.0,
        ),
        lead(
            "Python `parse` against ruff",
            ["python/parse", "python/ruff"],
            1.0,
        ),
    ],
    bars: &["python/parse", "python/ruff", "python/tree-sitter"],
};

pub const TOML: Contest = Contest {
    title: "TOML",
    language: Language::Toml,
    field: &["toml/parse", "toml/toml-parser"],
    refusal: Refusal::DropsTheFile,
    leads: &[lead(
        "TOML `parse` against toml_parser",
        ["toml/parse", "toml/toml-parser"],
        1.0,
    )],
    bars: &["toml/parse", "toml/toml-parser"],
};

pub const JAVASCRIPT: Contest = Contest {
    title: "JavaScript",
    language: Language::JavaScript,
    field: &[
        "javascript/parse",
        "javascript/oxc",
        "javascript/tree-sitter",
    ],
    refusal: Refusal::DropsTheFile,
    leads: &[
        lead(
            "JavaScript `parse` against oxc_parser, worst input",
            ["javascript/parse", "javascript/oxc"],
            1.0,
        )
        .on_every_input(),
        lead(
            "JavaScript `parse` against tree-sitter, worst input",
            ["javascript/parse", "javascript/tree-sitter"],
            10.0,
        )
        .on_every_input(),
    ],
    bars: &[
        "javascript/parse",
        "javascript/oxc",
        "javascript/tree-sitter",
    ],
};

pub const RUST: Contest = Contest {
    title: "Rust",
    language: Language::Rust,
    field: &["rust/parse", "rust/syn", "rust/tree-sitter"],
    refusal: Refusal::DropsTheFile,
    leads: &[
        lead("Rust `parse` against syn", ["rust/parse", "rust/syn"], 3.0),
        lead(
            "Rust `parse` against tree-sitter",
            ["rust/parse", "rust/tree-sitter"],
            10.0,
        ),
    ],
    bars: &["rust/parse", "rust/syn", "rust/tree-sitter"],
};

pub const C: Contest = Contest {
    title: "C",
    language: Language::C,
    field: &["c/parse", "c/tree-sitter"],
    refusal: Refusal::DropsTheFile,
    leads: &[lead(
        "C `parse` against tree-sitter",
        ["c/parse", "c/tree-sitter"],
        8.0,
    )],
    bars: &["c/parse", "c/tree-sitter"],
};

pub fn json(run: &mut Run) -> Result<()> {
    let inputs = JSON.inputs(&run.corpus)?;
    check_tokens(&inputs, parsers::json_spans, peers::json_spans)?;
    let slowdown = JSON.hold(run)?.ratio("json/table", "json/backtrack");
    let what = "JSON time, backtracking over table engine";
    run.targets.ratio(what, slowdown, AtMost(3.0));
    Ok(())
}

pub fn lua(run: &mut Run) -> Result<()> {
    let inputs = LUA.inputs(&run.corpus)?;
    check_tokens(&inputs, parsers::lua_spans, peers::lua_spans)?;
    LUA.hold(run).map(drop)
}

type Lexer = fn(&str) -> Vec<Range<usize>>;

/// The lexers have to cut each file at the same places.
fn check_tokens(inputs: &[Input], llgen: Lexer, logos: Lexer) -> Result<()> {
    for file in inputs.iter().flat_map(|input| &input.files) {
        let (ours, theirs) = (llgen(&file.text), logos(&file.text));
        let alike = ours.iter().zip(&theirs).take_while(|(a, b)| a == b);
        ensure!(
            ours == theirs,
            "llgen and logos find different tokens in {}, from byte {}",
            file.name,
            alike.last().map_or(0, |(span, _)| span.end),
        );
    }
    Ok(())
}
