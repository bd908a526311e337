//! The `llgen` command gives the same trees as the compiled parsers, on the inputs that it samples.

use std::fs;
use std::path::Path;
use std::process::Command;

fn llgen(command: &str, grammar: &Path, args: &[&str]) -> String {
    let mut llgen = Command::new(env!("CARGO_BIN_EXE_llgen-under-test"));
    let output = llgen.arg(command).arg(grammar).args(args).output().unwrap();
    assert!(output.status.success(), "{grammar:?}: {output:?}");
    String::from_utf8(output.stdout).unwrap()
}

/// Returns how many grammars it has compared on.
fn compare(folder: &str, count: &str) -> usize {
    let scratch = tempfile::tempdir().unwrap();
    let input = scratch.path().join("input");
    let mut compared = 0;
    for entry in fs::read_dir(folder).unwrap() {
        let grammar = entry.unwrap().path();
        let name = grammar.file_stem().unwrap().to_str().unwrap();
        let is_compiled = llgen_tests::ALL.iter().any(|module| module.name == name);
        if grammar.extension() != Some("ron".as_ref()) || !is_compiled {
            continue;
        }
        let samples = llgen("sample", &grammar, &["-n", count, "--json"]);
        for sample in serde_json::from_str::<Vec<String>>(&samples).unwrap() {
            fs::write(&input, &sample).unwrap();
            let modules = llgen_tests::engines(name);
            let mut args = vec![input.to_str().unwrap()];
            if modules.len() == 1 {
                args.extend(["--engine", "backtrack"]);
            }
            let tree = llgen("parse", &grammar, &args);
            let tree = Vec::from_iter(tree.lines().map(str::trim_start)).join(" ");
            for module in modules {
                let compiled = (module.parse)(&sample).unwrap();
                assert_eq!(tree, compiled.tree, "{module:?} on {sample:?}");
            }
        }
        compared += 1;
    }
    compared
}

#[test]
fn real_languages() {
    assert_eq!(compare("../grammars", "25"), 5);
}

#[test]
fn textbook_grammars() {
    assert!(compare("../grammars/textbook", "5") > 0);
}
