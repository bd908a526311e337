//! llgen beside its peers, on each language.

use std::ops::Range;

use anyhow::{Result, ensure};
use harness::inputs::{Input, Language};
use harness::race::Standings;
use harness::target::Goal::{AtLeast, AtMost};

use super::run::Run;
use crate::field;

/// In groups that do like work.
const JSON_FIELD: &[&str] = &[
    "json/parse",
    "json/table",
    "json/backtrack",
    "json/simd-json",
    "json/simd-json-reusing",
    "json/lelwel",
    "json/pest",
    "json/sink",
    "json/serde-value",
    "json/serde-visitor",
    "json/lalrpop",
    "json/validate",
    "json/serde-ignored",
    "json/tokenize",
    "json/logos",
    "json/walk",
];

const JSON_BARS: &[&str] = &[
    "json/parse",
    "json/simd-json",
    "json/lelwel",
    "json/serde-value",
    "json/lalrpop",
    "json/pest",
];

/// What is compared, our contestant, theirs, and how many times as fast ours has to be.
const JSON_TARGETS: &[(&str, &str, &str, f64)] = &[
    (
        "JSON `parse` against simd-json",
        "json/parse",
        "json/simd-json",
        1.0,
    ),
    (
        "JSON `parse` against serde_json `Value`",
        "json/parse",
        "json/serde-value",
        3.0,
    ),
    (
        "JSON `parse` against lelwel",
        "json/parse",
        "json/lelwel",
        5.0,
    ),
    (
        "JSON table engine against lelwel",
        "json/table",
        "json/lelwel",
        1.5,
    ),
    (
        "JSON `validate` against `IgnoredAny`",
        "json/validate",
        "json/serde-ignored",
        1.0,
    ),
    (
        "JSON `tokenize` against logos",
        "json/tokenize",
        "json/logos",
        1.0,
    ),
    (
        "JSON sink against serde_json `Value`",
        "json/sink",
        "json/serde-value",
        1.0,
    ),
    (
        "JSON typed walk against `parse`",
        "json/walk",
        "json/parse",
        1.0,
    ),
];

const LUA_FIELD: &[&str] = &[
    "lua/parse",
    "lua/table",
    "lua/backtrack",
    "lua/full-moon",
    "lua/tokenize",
    "lua/logos",
];

pub fn json(run: &mut Run) -> Result<()> {
    let inputs = run.corpus.inputs(Language::Json);
    check_tokens(&inputs, parsers::json_spans, peers::json_spans)?;
    let standings = race(JSON_FIELD, &inputs, run.rounds)?;

    for &(what, ours, theirs, least) in JSON_TARGETS {
        run.targets
            .ratio(what, standings.ratio(ours, theirs), AtLeast(least));
    }
    let worst = standings.worst_ratio("json/parse", "json/lelwel");
    run.targets.ratio(
        "JSON `parse` against lelwel, worst file",
        worst,
        AtLeast(2.0),
    );
    let slowdown = standings.ratio("json/table", "json/backtrack");
    run.targets.ratio(
        "JSON time, backtracking over table engine",
        slowdown,
        AtMost(3.0),
    );
    run.chart.panel("JSON", standings.means(JSON_BARS));
    Ok(())
}

pub fn lua(run: &mut Run) -> Result<()> {
    let inputs = run.corpus.inputs(Language::Lua);
    check_tokens(&inputs, parsers::lua_spans, peers::lua_spans)?;
    let standings = race(LUA_FIELD, &inputs, run.rounds)?;

    let parse = standings.ratio("lua/parse", "lua/full-moon");
    run.targets
        .ratio("Lua `parse` against full_moon", parse, AtLeast(3.0));
    let tokenize = standings.ratio("lua/tokenize", "lua/logos");
    run.targets
        .ratio("Lua `tokenize` against logos", tokenize, AtLeast(1.0));
    run.chart
        .panel("Lua", standings.means(&["lua/parse", "lua/full-moon"]));
    Ok(())
}

pub fn graphql(run: &mut Run) -> Result<()> {
    let ids @ [ours, theirs] = ["graphql/parse", "graphql/apollo"];
    let standings = race(&ids, &run.corpus.inputs(Language::Graphql), run.rounds)?;

    let parse = standings.ratio(ours, theirs);
    run.targets
        .ratio("GraphQL `parse` against apollo-parser", parse, AtLeast(3.0));
    run.chart.panel("GraphQL", standings.means(&ids));
    Ok(())
}

fn race(ids: &[&str], inputs: &[Input], rounds: usize) -> Result<Standings> {
    let field: Result<Vec<_>> = ids.iter().map(|id| field::find(id)).collect();
    let standings = Standings::race(&field?, inputs, rounds)?;
    println!("MB/s, at best.\n\n{}", standings.table());
    Ok(standings)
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
