//! Generates every grammar on every engine that takes it, and a list of the results.

use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::{env, fs};

use llgen::{Builder, Engine};

const ENGINES: [Engine; 3] = [Engine::Descent, Engine::Table, Engine::Backtrack];
/// The shipped grammars that are small enough to compile three times.
const SHIPPED: [&str; 5] = ["dot", "expr", "graphql", "json", "lua"];
/// How many random grammars are compiled, from each of two kinds of seed.
const RANDOM_GRAMMARS: usize = 20;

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
            let backtracks = fs::read_to_string(grammar)
                .unwrap()
                .contains("engine: Backtrack");
            if engine == Engine::Backtrack || !backtracks {
                listing.add(&out, engine, grammar, Calls::All).unwrap();
            }
        }
        // The tests say which of these each engine has to take.
        for grammar in grammars("../grammars/textbook") {
            listing.add(&out, engine, &grammar, Calls::Parse).ok();
        }
        listing
    });
    if cfg!(feature = "random") {
        add_random(&out, &mut listings[0]);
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

fn grammars(folder: &str) -> Vec<PathBuf> {
    println!("cargo::rerun-if-changed={folder}");
    let paths = fs::read_dir(folder)
        .unwrap()
        .map(|entry| entry.unwrap().path());
    let mut paths: Vec<_> = paths
        .filter(|path| path.extension() == Some("ron".as_ref()))
        .collect();
    paths.sort();
    paths
}

/// Adds the first random grammars that the descent engine takes: some of any sort, and some large.
/// The other engines run no code that depends on the grammar, so llgen's own tests try them on many
/// more without compiling.
fn add_random(out: &Path, listing: &mut Listing) {
    let mut seeds = 0..;
    for least_size in [0, 300] {
        let mut added = 0;
        while let (true, Some(seed)) = (added < RANDOM_GRAMMARS, seeds.next()) {
            let text = llgen_oracle::Grammar::random(seed).to_string();
            if text.len() >= least_size {
                let path = out.join(format!("random_{seed}.ron"));
                write_in_the_past(&path, &text);
                added += usize::from(
                    listing
                        .add(out, Engine::Descent, &path, Calls::Parse)
                        .is_ok(),
                );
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

/// Cargo watches each grammar, and would take a new file for a change.
fn write_in_the_past(path: &Path, text: &str) {
    fs::write(path, text).unwrap();
    let file = fs::File::options().write(true).open(path).unwrap();
    file.set_modified(std::time::UNIX_EPOCH).unwrap();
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
