//! The generator unoptimised, as in a build script: on Lua, and on grammars that grow.

use std::array;
use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Duration;

use anyhow::Result;
use harness::table::{self, Table};
use harness::target::Goal::AtMost;
use tempfile::TempDir;

use crate::programs::{self, Cargo};
use crate::sections::run::Run;

const RULES: [usize; 2] = [300, 3000];
/// What ten times the rules may cost.
const NEAR_LINEAR: f64 = 15.0;

pub fn measure(run: &mut Run, rounds: usize) -> Result<()> {
    eprintln!("Generating parsers.");
    // Not the lasting folder: `compile_lua` empties the cache, and must meet no earlier run's builds.
    let target = TempDir::new()?;
    let cargo = Cargo::new("bench", target.path());
    programs::output(&mut cargo.command("build --package generate"))?;
    let program = cargo.program("debug", "generate");
    let mut table = Table::new(["Grammar"], ["Generating", "Output"]);

    let lua = programs::in_repository("grammars/lua.ron");
    let [lua] = generate(&program, &[lua], rounds)?;
    table.row(["Lua"], lua.cells());
    run.targets.time(
        "Generating Lua, unoptimised",
        lua.time,
        Duration::from_millis(500),
    );
    let compiling = compile_lua(&cargo, target.path(), run.rounds)?;
    run.targets.time(
        "Compiling the Lua module, debug",
        compiling,
        Duration::from_secs(2),
    );

    let folder = TempDir::new()?;
    let grammars = RULES.map(|rules| folder.path().join(format!("rules_{rules}.ron")));
    for (shape, text) in [
        ("a hierarchy", hierarchy as fn(_) -> _),
        ("one choice", one_choice),
    ] {
        for (grammar, rules) in grammars.iter().zip(RULES) {
            fs::write(grammar, text(rules))?;
        }
        let costs = generate(&program, &grammars, rounds)?;
        for (cost, rules) in costs.iter().zip(RULES) {
            table.row(
                [&format!("{rules} rules and keywords in {shape}")],
                cost.cells(),
            );
        }
        let time = costs[1].time.div_duration_f64(costs[0].time);
        let output = costs[1].bytes as f64 / costs[0].bytes as f64;
        for (what, ratio) in [("time", time), ("output", output)] {
            run.targets.ratio(
                &format!("Rules in {shape}: {what} for 10×"),
                ratio,
                AtMost(NEAR_LINEAR),
            );
        }
    }
    println!("The generator unoptimised, as in a build script.\n\n{table}");
    Ok(())
}

struct Cost {
    time: Duration,
    bytes: u64,
}

impl Cost {
    fn cells(&self) -> [String; 2] {
        [table::time(self.time), table::size(self.bytes)]
    }
}

fn generate<const N: usize>(
    program: &Path,
    grammars: &[PathBuf; N],
    rounds: usize,
) -> Result<[Cost; N]> {
    let mut sizes = BTreeMap::new();
    let times = programs::best_in_turns(rounds, grammars, |grammar| {
        let out = TempDir::new()?;
        let time = programs::time(Command::new(program).arg(grammar).arg(out.path()))?;
        let module = out.path().join(grammar.file_name().unwrap_or_default());
        sizes.insert(
            grammar.clone(),
            fs::metadata(module.with_extension("rs"))?.len(),
        );
        Ok(time)
    })?;
    Ok(array::from_fn(|index| Cost {
        time: times[index],
        bytes: sizes[&grammars[index]],
    }))
}

/// The time to compile and link a program that calls the module, with no incremental cache.
fn compile_lua(cargo: &Cargo, target: &Path, rounds: usize) -> Result<Duration> {
    programs::output(&mut cargo.command("build --package lua-module"))?;
    let cache = target.join("debug/incremental");
    let mut round = 0;
    programs::best_of(rounds, || {
        if cache.exists() {
            fs::remove_dir_all(&cache)?;
        }
        // A new flag makes Cargo compile this crate again, and nothing else.
        round += 1;
        let line = format!("rustc --package lua-module -- --cfg round_{round}");
        programs::time(&mut cargo.command(&line))
    })
}

/// Each rule holds two others, so its sets stay small.
fn hierarchy(rules: usize) -> String {
    grammar((0..rules).map(|rule| {
        let body = match [2 * rule + 1, 2 * rule + 2] {
            [left, right] if right < rules => format!("(r{left} | r{right})*"),
            [left, _] if left < rules => format!("r{left}*"),
            _ => "Number?".to_owned(),
        };
        format!(r#""r{rule}": "'word{rule}' Name+ % ',' '{{' {body} '}}'""#)
    }))
}

/// Each rule is a kind of statement that holds statements, so its sets have every keyword.
fn one_choice(rules: usize) -> String {
    let names: Vec<_> = (1..rules).map(|rule| format!("r{rule}")).collect();
    let choice = format!(r#""statement": "{}""#, names.join(" | "));
    let kinds = (1..rules).map(|rule| {
        format!(r#""r{rule}": "'word{rule}' Name ('=' Number)? '{{' statement* '}}'""#)
    });
    grammar([choice].into_iter().chain(kinds))
}

fn grammar(rules: impl Iterator<Item = String>) -> String {
    let tokens =
        r#""Name": Regex("[a-z][a-z0-9]*"), "Number": Regex("[0-9]+"), "Space": Skip(Regex(" +"))"#;
    let rules = rules.collect::<Vec<_>>().join(",\n");
    format!("Grammar(tokens: {{{tokens}}}, rules: {{\n{rules}\n}})\n")
}
