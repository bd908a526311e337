//! Each grammar in `grammars/textbook/` gives the results in the `.json` beside it.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;

use serde_json::{Value, json};

use crate::command::{files, list, llgen};

pub fn exercises() -> impl Iterator<Item = (String, Value)> {
    files("grammars/textbook", "json").into_iter().map(|path| {
        let expected = serde_json::from_str(&fs::read_to_string(&path).unwrap()).unwrap();
        (
            path.strip_suffix("json").unwrap().to_owned() + "ron",
            expected,
        )
    })
}

/// Each input, on each engine that can run its grammar.
fn trials() -> Vec<(String, &'static str, Value, Value)> {
    let mut trials = Vec::new();
    for (grammar, expected) in exercises() {
        let engines = [
            ("table", expected["least_strong_k"] == 1),
            ("backtrack", list(&expected["left_recursive"]).is_empty()),
            ("lr0", expected["lr0"]["conflict_free"] == true),
        ];
        for (engine, runs) in engines {
            if runs {
                let trial = |case: &Value| {
                    (
                        grammar.clone(),
                        engine,
                        case.clone(),
                        expected["sets"].clone(),
                    )
                };
                trials.extend(list(&expected["inputs"]).iter().map(trial));
            } else {
                let refusal = llgen(&["parse", &grammar, "--engine", engine, "--json"], "");
                assert_eq!(refusal.with_status(1).out, "", "{grammar} on {engine}");
            }
        }
    }
    trials
}

#[test]
fn sets() {
    for (grammar, expected) in exercises() {
        for (key, k) in [("sets", "1"), ("sets_k2", "2")] {
            let sets = llgen(&["sets", &grammar, "--k", k, "--json"], "").with_status(0);
            if let Some(expected) = expected.get(key) {
                assert_eq!(&sets.json(), expected, "{grammar}");
            }
        }
    }
}

#[test]
fn classes() {
    for (grammar, expected) in exercises() {
        let builds = expected["least_strong_k"] == 1;
        let run = llgen(&["check", &grammar, "--json"], "").with_status(i32::from(!builds));
        let verdict = &run.json()[0];
        assert_eq!(verdict["builds"], builds, "{grammar}");
        assert_eq!(verdict["class"], expected["sets"]["class"], "{grammar}");
        for key in ["least_strong_k", "left_recursive"] {
            assert_eq!(verdict[key], expected[key], "{grammar}");
        }
    }
}

#[test]
fn the_table_holds_the_predict_sets_and_their_conflicts() {
    for (grammar, expected) in exercises() {
        let table = llgen(&["table", &grammar, "--json"], "")
            .with_status(0)
            .json();
        assert_eq!(table["conflicts"], expected["conflicts"], "{grammar}");

        let mut predict = BTreeMap::<u64, BTreeSet<&str>>::new();
        for row in list(&table["rows"]) {
            for (token, numbers) in row["cells"].as_object().unwrap() {
                for number in list(numbers) {
                    predict
                        .entry(number.as_u64().unwrap())
                        .or_default()
                        .insert(token);
                }
            }
        }
        let productions = list(&expected["sets"]["productions"]).iter();
        let sets = Value::from_iter(productions.map(|production| production["predict"].clone()));
        assert_eq!(json!(Vec::from_iter(predict.values())), sets, "{grammar}");
    }
}

#[test]
fn lr0_item_sets() {
    for (grammar, expected) in exercises() {
        let table = llgen(&["table", &grammar, "--lr0", "--json"], "")
            .with_status(0)
            .json();
        let summary = json!({
            "states": list(&table["states"]).len(),
            "conflict_free": list(&table["conflicts"]).is_empty(),
        });
        assert_eq!(summary, expected["lr0"], "{grammar}");
    }
}

#[test]
fn inputs() {
    let mut results = BTreeMap::new();
    for (grammar, engine, case, _) in trials() {
        let input = case["input"].as_str().unwrap();
        let run = llgen(&["parse", &grammar, "--engine", engine, "--json"], input);
        let (result, context) = (run.json(), format!("{grammar} on {engine}: {input}"));
        assert_eq!(result["derivation"], case["derivation"], "{context}");
        assert_eq!(
            run.status,
            i32::from(case["derivation"].is_null()),
            "{context}"
        );
        if let Some(index) = case.get("error_at_token") {
            let error = &result["errors"][0];
            let before = &input[..error["offset"].as_u64().unwrap() as usize];
            assert_eq!(*index, before.split_whitespace().count(), "{context}");
            assert_eq!(error["expected"], case["expected"], "{context}");
        }
        let tree = &result["tree"];
        let first = results
            .entry((grammar, input.to_owned()))
            .or_insert(tree.clone());
        assert_eq!(first, tree, "{context}");
    }
}

/// The steps are read back from the trace itself, not from the runtime's derivation below it.
#[test]
fn traces_take_the_steps_of_the_derivation() {
    for (grammar, engine, case, sets) in trials() {
        let input = case["input"].as_str().unwrap();
        let trace = llgen(&["parse", &grammar, "--engine", engine, "--trace"], input).out;
        let last_step = trace
            .lines()
            .take_while(|line| !line.is_empty())
            .last()
            .unwrap();
        let Some(derivation) = case.get("derivation") else {
            assert!(last_step.contains("  error: "), "{trace}");
            continue;
        };
        assert!(last_step.ends_with("  accept"), "{trace}");
        let productions = list(&sets["productions"]);
        let steps = match engine {
            "table" => numbers_after("  expand ", &trace),
            "lr0" => leftmost(numbers_after("  reduce ", &trace), productions),
            _ => alternatives(&trace, productions),
        };
        assert_eq!(json!(steps), *derivation, "{trace}");
    }
}

fn numbers_after(action: &str, trace: &str) -> Vec<usize> {
    let number = |rest: &str| rest.split(':').next().unwrap().parse().unwrap();
    trace.split(action).skip(1).map(number).collect()
}

/// Reorders reductions, which come after their children, to come before them.
fn leftmost(reductions: Vec<usize>, productions: &[Value]) -> Vec<usize> {
    let is_rule = |symbol: &&Value| productions.iter().any(|p| p["rule"] == **symbol);
    let mut stack = Vec::<Vec<usize>>::new();
    for number in reductions {
        let rules = list(&productions[number - 1]["symbols"])
            .iter()
            .filter(is_rule)
            .count();
        let children = stack.split_off(stack.len() - rules);
        stack.push([vec![number], children.concat()].concat());
    }
    stack.concat()
}

/// The numbers of the productions in a last line such as `Alternatives: S₀ T₁`.
fn alternatives(trace: &str, productions: &[Value]) -> Vec<usize> {
    let names = trace
        .lines()
        .last()
        .unwrap()
        .strip_prefix("Alternatives: ")
        .unwrap();
    let number = |name: &str| {
        let (at, subscript) = name.char_indices().last().unwrap();
        let first = productions
            .iter()
            .position(|p| p["rule"] == name[..at])
            .unwrap();
        first + ('₀'..=subscript).count()
    };
    names.split(' ').map(number).collect()
}
