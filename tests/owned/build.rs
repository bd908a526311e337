//! Generates the owned trees of many grammars, and a list of them. All engines build the same tree,
//! so the one with the least code is enough.

use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::{env, fs};

use llgen::{Builder, Engine};
use llgen_analysis::names::{camel, snake};
use llgen_oracle::Family;

#[path = "../building.rs"]
mod building;
use building::{builds, grammars, write_in_the_past};

/// Those of `tests/grammars` whose names or shapes are awkward.
const AWKWARD: [&str; 5] = [
    "names_defaults",
    "names_rust",
    "names_text",
    "only_empty",
    "shapes",
];
/// How many random grammars are compiled, of each family.
const RANDOM_GRAMMARS: usize = 2;
/// The shipped grammars that are always compiled. The others take a minute, so they need `LLGEN_LARGE`.
const SMALL: [&str; 5] = ["dot.ron", "expr.ron", "json.ron", "lua.ron", "toml.ron"];

fn main() {
    let out = PathBuf::from(env::var_os("OUT_DIR").unwrap());
    let owned = Builder::new().owned(true);
    let small = owned.clone().engine(Engine::Table);
    let everything = small.clone().derive("Eq").derive("Hash");
    let everything = everything
        .derive("serde::Serialize")
        .derive("serde::Deserialize");

    let numbers = small.clone().token_type("Number", "f64");
    numbers
        .out_dir(out.join("typed"))
        .build("../../grammars/expr.ron");
    let typed = everything
        .clone()
        .token_type("Number", "u8")
        .token_type("Address", "Ipv4Addr");
    typed
        .out_dir(out.join("typed"))
        .build("grammars/settings.ron");
    let typed = small.clone().token_type("Number", "u8");
    typed.out_dir(out.join("typed")).build("grammars/steps.ron");
    Builder::new().out_dir(out.join("typed")).build("debug.ron");

    let mut all = Vec::new();
    let mut add = |builder: &Builder, grammar: PathBuf| {
        builder.build(&grammar);
        all.push(grammar);
    };
    println!("cargo::rerun-if-env-changed=LLGEN_LARGE");
    let wants_large = env::var_os("LLGEN_LARGE").is_some();
    for grammar in grammars("../../grammars") {
        if wants_large || SMALL.iter().any(|name| grammar.ends_with(name)) {
            add(&small, grammar);
        }
    }
    for grammar in grammars("grammars") {
        add(&everything, grammar);
    }
    for name in AWKWARD {
        add(&everything, format!("../grammars/{name}.ron").into());
    }
    add(&small, wide(&out));
    for grammar in random(&out) {
        add(&small, grammar);
    }

    let (mut text, mut list) = (String::new(), String::new());
    for grammar in &all {
        let (name, start) = (grammar.file_stem().unwrap().display(), start_rule(grammar));
        writeln!(list, "{name} {} visit_{},", camel(&start), snake(&start)).unwrap();
        let file = format!(r#"concat!(env!("OUT_DIR"), "/{name}.rs")"#);
        writeln!(
            text,
            "/// `{name}.ron`\npub mod {name} {{ include!({file}); }}"
        )
        .unwrap();
    }
    writeln!(text, "all!({list});").unwrap();
    fs::write(out.join("all.rs"), text).unwrap();
}

fn start_rule(path: &Path) -> String {
    let source = llgen_files::read_grammar(path).unwrap();
    let grammar = llgen_reader::read::read(&source, &mut Vec::new()).unwrap();
    grammar.rules[grammar.start].name.text.clone()
}

/// The first random grammars of each family that build. `LLGEN_COMPILED_SEEDS` asks for more.
fn random(out: &Path) -> Vec<PathBuf> {
    println!("cargo::rerun-if-env-changed=LLGEN_COMPILED_SEEDS");
    let count = env::var("LLGEN_COMPILED_SEEDS").map_or(RANDOM_GRAMMARS, |n| n.parse().unwrap());
    let mut paths = Vec::new();
    for (index, family) in Family::without_steps().enumerate() {
        let texts = (0..).map(|seed| (seed, family.grammar(seed).to_string()));
        for (seed, text) in texts.filter(|(_, text)| builds(text)).take(count) {
            let path = out.join(format!("random_{index}_{seed}.ron"));
            write_in_the_past(&path, &text);
            paths.push(path);
        }
    }
    paths
}

/// A grammar whose recursive types are large, and so need large frames: 300 variants, and 60 fields.
fn wide(out: &Path) -> PathBuf {
    let variants = String::from_iter((0..300).map(|n| format!(" | 'k{n}'")));
    let fields = String::from_iter((0..60).map(|n| format!(" f{n}:('w{n}:' Number)?")));
    let text = format!(
        r#"Grammar(
            tokens: {{ "Number": Regex("[0-9]+") }},
            rules: {{ "value": "'(' inner* ')'{variants}", "inner": "'<' {fields} value '>'" }},
        )"#
    );
    let path = out.join("wide.ron");
    write_in_the_past(&path, &text);
    path
}
