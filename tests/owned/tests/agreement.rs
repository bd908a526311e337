//! An owned tree holds what the views give. The views are printed from tables, and so share no code
//! with the accessors that the conversion calls.

use std::path::Path;
use std::{fs, thread};

use llgen_oracle::Family;
use llgen_owned_tests::debug::ast::{Value, ValueNamed};
use llgen_owned_tests::{ALL, Module, debug, module};
use llgen_runtime::ErrorKind;
use walkdir::WalkDir;

#[allow(dead_code, reason = "only the inputs are needed")]
#[path = "../../languages/tests/case.rs"]
mod case;

fn field<'t>(owned: ValueNamed<'t>, name: &str) -> Option<Value<'t>> {
    let found = owned.field().find(|field| field.name().text() == name);
    found.map(|field| field.value())
}

fn agree(view: Value<'_>, owned: Value<'_>) -> bool {
    let (Value::Named(view), Value::Named(owned)) = (view, owned) else {
        return false;
    };
    let (view_name, owned_name) = (view.name().text(), owned.name().text());
    if let Some(held) = view.held() {
        return view_name == owned_name && owned.held().is_some_and(|it| agree(held, it));
    }
    let same_span = field(owned, "span").map(Value::text) == view.range().map(|it| it.text());
    if let (Some(value), Some(text)) = (field(owned, "value"), view.text_()) {
        return same_span && value.text() == text.text();
    }
    let fields = view.field().zip(owned.field());
    view_name == owned_name
        && same_span
        && view.field().count() + 1 == owned.field().count()
        && fields.into_iter().all(|(view, owned)| {
            view.name().text() == owned.name().text() && fields_agree(view.value(), owned.value())
        })
}

fn fields_agree(view: Value<'_>, owned: Value<'_>) -> bool {
    match (view, owned) {
        (Value::List(view), Value::List(owned)) => {
            view.items().count() == owned.items().count()
                && (view.items().zip(owned.items())).all(|(view, owned)| items_agree(view, owned))
        }
        _ if view.text() == "None" => matches!(owned.text(), "None" | "false"),
        (Value::Named(some), Value::Named(other))
            if some.name().text() == "Some" && some.held().is_some() =>
        {
            let held = some
                .held()
                .zip(other.held().filter(|_| other.name().text() == "Some"));
            other.text() == "true" || held.is_some_and(|(view, owned)| items_agree(view, owned))
        }
        _ => items_agree(view, owned),
    }
}

/// Only here can an owned tree have an enum that the views lack.
fn items_agree(view: Value<'_>, owned: Value<'_>) -> bool {
    let (Value::Named(token), Value::Named(choice)) = (view, owned) else {
        return false;
    };
    let is_literal = choice.text() == choice.name().text()
        && token
            .name()
            .text()
            .contains(choice.text().trim_end_matches('_'));
    is_literal || agree(view, owned) || choice.held().is_some_and(|held| agree(view, held))
}

/// Whether `source` parses. If it does, its trees must agree.
fn check(module: &Module, source: &str) -> bool {
    let outcome = compare(module, source);
    assert_ne!(
        outcome,
        Err(ErrorKind::TooDeep),
        "{}: {source}",
        module.name
    );
    outcome.is_ok()
}

fn compare(module: &Module, source: &str) -> Result<(), ErrorKind> {
    let printed = (module.exercise)(source)?;
    let parser = debug::Parser::new().max_depth(usize::MAX);
    let (view, owned) = (parser.parse(&printed.view), parser.parse(&printed.owned));
    let is_same = agree(view.unwrap().ast(), owned.unwrap().ast());
    assert!(
        is_same,
        "{} on {source:.200}:\n{:.4000}\n{:.4000}",
        module.name, printed.view, printed.owned
    );
    Ok(())
}

#[test]
fn on_random_grammars() {
    let mut trees = 0;
    for module in ALL {
        let Some((family, seed)) = module
            .name
            .strip_prefix("random_")
            .and_then(|it| it.split_once('_'))
        else {
            continue;
        };
        let grammar = Family::ALL[family.parse::<usize>().unwrap()].grammar(seed.parse().unwrap());
        trees += grammar
            .inputs(1, 150)
            .iter()
            .filter(|input| check(module, input))
            .count();
    }
    assert!(trees > 500, "{trees} trees");
}

#[test]
fn on_the_cases_of_the_shipped_grammars() {
    for entry in fs::read_dir("../languages/cases").unwrap() {
        let path = entry.unwrap().path();
        let name = path.file_stem().unwrap().to_str().unwrap();
        // Such a file is for another entry of its grammar.
        if name.contains('.') {
            continue;
        }
        let Some(module) = ALL.iter().find(|it| it.name == name) else {
            assert!(
                std::env::var_os("LLGEN_LARGE").is_none(),
                "{path:?} has no module"
            );
            continue;
        };
        let cases = case::read(&fs::read_to_string(&path).unwrap());
        let trees = cases
            .iter()
            .filter(|case| check(module, &case.source))
            .count();
        assert!(trees > 0, "{trees} trees of {}", module.name);
    }
}

#[test]
fn on_awkward_grammars() {
    for (name, source) in [
        ("json", r#"{"a": [1, true, {}], "b": null}"#),
        ("settings", "pub 'a' is not [1 b (c -> (d)) on]; e += - +;"),
        (
            "taken",
            "1 x + y 1 x - 2 ; 2 2 ; ; 4 0 0 7 ; e f g i 9 s c d w x m t u t h z SELF a x b x",
        ),
        (
            "steps",
            "type t\nt x; gen { yield 1 } m!(1 (a) t); # 2 a\n;",
        ),
        ("only_empty", ""),
        ("wide", "(<w1:1w59:2k299><()>)"),
    ] {
        assert!(check(module(name), source), "{name}: {source}");
    }
}

#[test]
#[ignore = "needs the downloads of tests/corpus"]
fn on_the_corpus() {
    let run = || {
        for module in ALL {
            let folder = Path::new("../corpus/downloads").join(module.name);
            let files = WalkDir::new(folder).into_iter().flatten();
            let texts = files.filter_map(|file| fs::read_to_string(file.path()).ok());
            let (mut trees, mut too_deep) = (0, 0);
            for text in texts {
                for outcome in text.split('\0').map(|it| compare(module, it)) {
                    trees += usize::from(outcome.is_ok());
                    too_deep += usize::from(outcome == Err(ErrorKind::TooDeep));
                }
            }
            if trees + too_deep > 0 {
                println!("{}: {trees} trees, and {too_deep} too deep", module.name);
            }
            // Only generated code and tests of limits come near the default depth.
            assert!(too_deep * 200 <= trees, "{}", module.name);
        }
    };
    thread::Builder::new()
        .stack_size(64 << 20)
        .spawn(run)
        .unwrap()
        .join()
        .unwrap();
}
