//! Generates every grammar on every engine that takes it, and a list of the results.

use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::{env, fs};

use llgen::{Builder, Engine};
use llgen_oracle::Family;

mod building;
use building::{builds, grammars, write_in_the_past};

const ENGINES: [Engine; 3] = [Engine::Descent, Engine::Table, Engine::Backtrack];
/// The shipped grammars that are small enough to compile three times.
const SHIPPED: [&str; 5] = ["dot", "expr", "graphql", "json", "lua"];
/// How many random grammars are compiled, of each family.
const RANDOM_GRAMMARS: usize = 4;

/// Which calls of a module are compiled into its entry in the list.
#[derive(Clone, Copy, Debug)]
enum Calls {
    Parse,
    All,
}

/// The modules of one engine, and their entries in the list.
#[derive(Default)]
struct Listing {
    modules: String,
    entries: String,
}

fn main() {
    let out = PathBuf::from(env::var_os("OUT_DIR").unwrap());
    let mut required = grammars("grammars");
    required.splice(
        0..0,
        SHIPPED.map(|name| PathBuf::from(format!("../grammars/{name}.ron"))),
    );
    required.push(many_tokens(&out));
    let mut listings = ENGINES.map(|engine| {
        let mut listing = Listing::default();
        for grammar in &required {
            listing.add(&out, engine, grammar, Calls::All).unwrap();
        }
        // The tests say which of these each engine has to take.
        for grammar in grammars("../grammars/textbook") {
            if engine == Engine::Backtrack || builds(&fs::read_to_string(&grammar).unwrap()) {
                listing.add(&out, engine, &grammar, Calls::Parse).ok();
            }
        }
        listing
    });
    if cfg!(feature = "random") {
        add_random(&out, &mut listings);
    }

    let mut text = String::new();
    for (engine, Listing { modules, .. }) in ENGINES.iter().zip(&listings) {
        let name = format!("{engine:?}").to_lowercase();
        writeln!(
            text,
            "/// The {name} engine.\npub mod {name} {{\n{modules}}}"
        )
        .unwrap();
    }
    let entries: String = listings
        .iter()
        .map(|listing| listing.entries.as_str())
        .collect();
    writeln!(
        text,
        "/// Every module above.\npub static ALL: &[Compiled] = &[\n{entries}];"
    )
    .unwrap();
    fs::write(out.join("all.rs"), text).unwrap();
}

/// Adds the first random grammars of each family that build, and some large ones. The table engine
/// runs no code that depends on the grammar, so llgen's own tests try it on many more without
/// compiling. `LLGEN_COMPILED_SEEDS` asks for more.
fn add_random(out: &Path, listings: &mut [Listing; 3]) {
    println!("cargo::rerun-if-env-changed=LLGEN_COMPILED_SEEDS");
    let count = env::var("LLGEN_COMPILED_SEEDS").map_or(RANDOM_GRAMMARS, |n| n.parse().unwrap());
    for (index, family) in Family::ALL.into_iter().enumerate() {
        let (mut seeds, mut added) = (0.., 0);
        while let (true, Some(seed)) = (added < count, seeds.next()) {
            let written = family.grammar(seed);
            let (text, form, engine) = match written.to_string() {
                text if builds(&text) => (text, "written", 0),
                _ if seed % 4 == 0 => (written.backtracking().to_string(), "backtracking", 2),
                _ => continue,
            };
            if (added % 2 == 0 || text.len() >= 300) && builds(&text) {
                let path = out.join(format!("random_{index}_{seed}_{form}.ron"));
                write_in_the_past(&path, &text);
                listings[engine]
                    .add(out, ENGINES[engine], &path, Calls::Parse)
                    .unwrap();
                added += 1;
            }
        }
    }
}

/// A grammar with 300 keywords, `k0` to `k299`.
fn many_tokens(out: &Path) -> PathBuf {
    let keywords = Vec::from_iter((0..300).map(|number| format!("'k{number}'"))).join(" | ");
    let tokens = r#"{ "Name": Regex("[a-z0-9]+"), "Space": Skip(Regex(" +")) }"#;
    let text = format!(r#"Grammar(tokens: {tokens}, rules: {{ "words": "({keywords})* Name" }})"#);
    let path = out.join("many_tokens.ron");
    write_in_the_past(&path, &text);
    path
}

impl Listing {
    fn add(
        &mut self,
        out: &Path,
        engine: Engine,
        grammar: &Path,
        calls: Calls,
    ) -> Result<(), llgen::Error> {
        let folder = format!("{engine:?}").to_lowercase();
        Builder::new()
            .engine(engine)
            .out_dir(out.join(&folder))
            .try_build(grammar)?;
        let stem = grammar.file_stem().unwrap().to_str().unwrap();
        let file = format!(r#"concat!(env!("OUT_DIR"), "/{folder}/{stem}.rs")"#);
        self.modules += &format!("/// `{stem}.ron`\npub mod {stem} {{ include!({file}); }}\n");
        self.entries += &format!("compiled!({calls:?}, {engine:?}, {folder}, {stem}),\n");
        Ok(())
    }
}
