//! The textbook grammars give their expected derivations and errors through compiled code.

use std::collections::BTreeSet;
use std::fs;

use llgen_tests::{ALL, Engine};
use serde_json::Value;

#[test]
fn each_engine_takes_its_grammars_and_gives_the_expected_results() {
    let mut inputs = 0;
    for entry in fs::read_dir("../grammars/textbook").unwrap() {
        let path = entry.unwrap().path();
        if path.extension() != Some("json".as_ref()) {
            continue;
        }
        let expected: Value = serde_json::from_slice(&fs::read(&path).unwrap()).unwrap();
        let name = path.file_stem().unwrap();
        let modules: Vec<_> = ALL.iter().filter(|module| module.name == name).collect();
        let engines: &[_] = match (
            list(&expected["conflicts"]),
            list(&expected["left_recursive"]),
        ) {
            ([], []) => &[Engine::Descent, Engine::Table, Engine::Backtrack],
            (_, []) => &[Engine::Backtrack],
            _ => &[],
        };
        assert_eq!(
            Vec::from_iter(modules.iter().map(|module| module.engine)),
            engines,
            "{name:?}"
        );
        for module in modules {
            for case in list(&expected["inputs"]) {
                check(module, case);
                inputs += 1;
            }
        }
    }
    assert!(inputs > 80, "{inputs}");
}

fn check(module: &llgen_tests::Compiled, case: &Value) {
    let input = case["input"].as_str().unwrap();
    match (module.parse)(input) {
        Ok(parsed) => assert_eq!(
            Value::from(parsed.derivation),
            case["derivation"],
            "{module:?}: {input}"
        ),
        Err(fault) => {
            let index = input[..fault.span.start].split_whitespace().count();
            assert_eq!(
                Value::from(index),
                case["error_at_token"],
                "{module:?}: {input}"
            );
            let expected = list(&case["expected"]).iter().filter_map(Value::as_str);
            assert_eq!(
                BTreeSet::from_iter(fault.expected),
                expected.collect(),
                "{module:?}: {input}"
            );
        }
    }
}

fn list(value: &Value) -> &[Value] {
    value.as_array().unwrap()
}
