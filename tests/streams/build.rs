//! Generates the written grammars, a few random ones of each family, and a list of each.

use std::fmt::Write;
use std::path::PathBuf;
use std::{env, fs};

use llgen::Builder;
use llgen_oracle::{Family, Streamed};

fn main() {
    let out = PathBuf::from(env::var_os("OUT_DIR").unwrap());
    let (mut modules, mut written, mut random) = (String::new(), String::new(), String::new());
    let mut add = |name: &str| {
        let file = format!(r#"concat!(env!("OUT_DIR"), "/{name}.rs")"#);
        writeln!(modules, "pub mod {name} {{ include!({file}); }}").unwrap();
        format!("|| Box::new({name}::Parser::new())")
    };
    llgen::build("grammars");
    let files = fs::read_dir("grammars")
        .unwrap()
        .map(|it| it.unwrap().path());
    for path in std::collections::BTreeSet::from_iter(files) {
        let (name, text) = (
            path.file_stem().unwrap().to_str().unwrap(),
            fs::read_to_string(&path).unwrap(),
        );
        writeln!(written, "({name:?}, {text:?}, {}),", add(name)).unwrap();
    }

    println!("cargo::rerun-if-env-changed=LLGEN_COMPILED_SEEDS");
    let count = env::var("LLGEN_COMPILED_SEEDS").map_or(1, |count| count.parse().unwrap());
    for (index, family) in Family::without_steps().enumerate() {
        let candidates = (0..1000).filter_map(|seed: u64| {
            let shape = Streamed::ALL[(index + seed as usize) % Streamed::ALL.len()];
            let (name, file) = (
                format!("random_{index}_{seed}"),
                shape.file(&family.grammar(seed).backtracking()),
            );
            // With a new time, the file would make Cargo run this again.
            let path = out.join(&name).with_extension("ron");
            let file_handle =
                fs::write(&path, file).and_then(|()| fs::File::options().write(true).open(&path));
            file_handle
                .unwrap()
                .set_modified(std::time::UNIX_EPOCH)
                .unwrap();
            Builder::new()
                .try_build(&path)
                .is_ok()
                .then_some((name, seed, shape))
        });
        for (name, seed, shape) in candidates.take(count) {
            writeln!(random, "({index}, {seed}, \"{shape:?}\", {}),", add(&name)).unwrap();
        }
    }
    let lists = format!(
        "pub static WRITTEN: &[Written] = &[{written}];\npub static RANDOM: &[Random] = &[{random}];"
    );
    fs::write(out.join("all.rs"), modules + &lists).unwrap();
}
