//! Checks the Lua, GraphQL and DOT grammars, and error recovery, on the files that `run` fetches.

mod engines;
mod files;
mod luac;
mod mutate;
mod parsers;
mod trial;

use std::io;
use std::path::PathBuf;
use std::process::ExitCode;

use engines::Engines;
use files::Found;
use mutate::Mutator;
use trial::Trial;

const USAGE: &str = "usage: corpus/run [--mutations N] [--seed N] [--verbose]";

struct Options {
    downloads: PathBuf,
    mutations: u64,
    seed: u64,
    /// Whether to list the mutations that give more than one error.
    verbose: bool,
}

fn main() -> ExitCode {
    let options = options().ok_or_else(|| io::Error::other(USAGE));
    match options.and_then(|options| check(&options)) {
        Ok(failures) if failures.is_empty() => ExitCode::SUCCESS,
        Ok(failures) => {
            eprintln!("FAILED: {}", failures.join("\nFAILED: "));
            ExitCode::FAILURE
        }
        Err(error) => {
            eprintln!("{error}");
            ExitCode::from(2)
        }
    }
}

fn options() -> Option<Options> {
    let mut args = std::env::args().skip(1);
    let mut options = Options {
        downloads: args.next()?.into(),
        mutations: 5000,
        seed: 1,
        verbose: false,
    };
    while let Some(arg) = args.next() {
        match arg.as_str() {
            "--mutations" => options.mutations = args.next()?.parse().ok()?,
            "--seed" => options.seed = args.next()?.parse().ok()?,
            "--verbose" => options.verbose = true,
            _ => return None,
        }
    }
    Some(options)
}

/// Prints the counts, and gives the failures.
fn check(options: &Options) -> io::Result<Vec<String>> {
    let find = |packages: &[_], endings: &[_]| files::find(&options.downloads, packages, endings);
    let schemas = find(&["graphql-schema"], &["graphql"])?;
    let graphs = find(&["graphviz-doc"], &["gv", "dot"])?;
    let mut programs = find(&["lua-penlight", "luarocks"], &["lua"])?;
    for file in std::mem::take(&mut programs.files) {
        match luac::refusal(&file.text)? {
            None => programs.files.push(file),
            Some(refusal) => println!("left out {}: {refusal}", file.path.display()),
        }
    }

    let lua = parsers::lua::engines();
    println!("Language  Files      Bytes  Parsed  Not UTF-8");
    let mut failures = [
        parse_all("Lua", &lua, &programs),
        parse_all("GraphQL", &parsers::graphql::engines(), &schemas),
        parse_all("DOT", &parsers::dot::engines(), &graphs),
    ]
    .concat();

    let (count, seed) = (options.mutations, options.seed);
    println!("\n{count} one-token mutations of the Lua files, from seed {seed}:");
    let mut mutator = Mutator::new(&programs.files, &*lua.descent, seed);
    let mut trial = Trial::default();
    for _ in 0..count {
        trial.add(&lua, &mutator.mutation())?;
    }
    let is_mistake = |text: &str| !lua.descent.run(text).errors.is_empty();
    for _ in 0..count.div_ceil(10) {
        trial.add_scattered(&lua, &mutator.scattered(is_mistake));
    }
    print!("{trial}");
    if options.verbose {
        println!("\n{}", trial.cascades.join("\n"));
    }
    failures.extend(trial.into_failures());
    Ok(failures)
}

/// Prints a row of the table, and gives the failures.
fn parse_all(language: &str, engines: &Engines, Found { files, not_utf8 }: &Found) -> Vec<String> {
    let failure = |file: &files::File| {
        let errors = engines.run(&file.text).map(|outcome| outcome.errors);
        let why = errors.map_or_else(|why| Some(why.into()), |errors| errors.into_iter().next());
        Some(format!("{}: {}", file.path.display(), why?))
    };
    let failures: Vec<_> = files.iter().filter_map(failure).collect();
    let bytes: usize = files.iter().map(|file| file.text.len()).sum();
    let (count, parsed) = (files.len(), files.len() - failures.len());
    println!("{language:8}{count:7}{bytes:11}{parsed:8}{not_utf8:11}");
    failures
}
