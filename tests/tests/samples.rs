//! Each file in `samples/<grammar>/` gives the tree and the errors in its snapshot, on all engines.
//!
//! A file whose name begins with `broken` has errors, and no other has. In a `.lines` file each line
//! is an input of its own that must be refused.

use std::fmt::Write;
use std::fs;

use llgen_tests::{Engine, engines, equivalent_engines};

const WIDTH: usize = 100;

#[test]
fn sample() {
    insta::glob!("../samples", "*/*", |path| {
        let grammar = path.parent().unwrap().file_name().unwrap();
        let grammar = grammar.to_str().unwrap();
        let name = path.file_name().unwrap().to_str().unwrap();
        let source = fs::read_to_string(path).unwrap();
        let shown = match name.ends_with(".lines") {
            true => source.lines().map(|line| refusal(grammar, line)).collect(),
            false => outcome(grammar, &source, name.starts_with("broken")),
        };
        insta::with_settings!({ omit_expression => true }, { insta::assert_snapshot!(shown) });
    });
}

fn refusal(grammar: &str, line: &str) -> String {
    let modules = equivalent_engines(grammar).into_iter();
    let errors: Vec<_> = modules
        .map(|m| m.parser().parse(line).expect_err(line))
        .collect();
    assert!(errors.iter().all(|error| *error == errors[0]), "{errors:?}");
    format!("{line}\n    {}\n", errors[0].message)
}

fn outcome(grammar: &str, source: &str, is_broken: bool) -> String {
    let modules = engines(grammar);
    let first = modules[0].parser().recover(source);
    assert_eq!(!first.errors.is_empty(), is_broken, "{:?}", first.errors);
    for module in &modules {
        if !is_broken {
            assert_eq!(module.parser().parse(source).unwrap().tree, first.tree);
            // The machine takes over wherever descent stops, so only this shows a fault in it.
            assert_eq!(
                (module.descends)(source),
                module.engine != Engine::Table,
                "{module:?}"
            );
        } else if module.tries_both_readings == modules[0].tries_both_readings {
            assert_eq!(module.parser().recover(source), first);
        }
    }
    let mut shown = String::new();
    for error in &first.errors {
        writeln!(shown, "{}", error.message).unwrap();
    }
    wrap(&first.tree, 0, &mut shown);
    shown
}

/// Writes a displayed tree on one line if it fits, and otherwise each child on its own.
fn wrap(tree: &str, indent: usize, out: &mut String) {
    *out += &" ".repeat(indent);
    if indent + tree.len() <= WIDTH || !tree.starts_with('(') {
        return *out += tree;
    }
    let parts = parts(&tree[1..tree.len() - 1]);
    *out += &format!("({}", parts[0]);
    for child in &parts[1..] {
        out.push('\n');
        wrap(child, indent + 2, out);
    }
    out.push(')');
}

/// Splits `text` at the spaces that are outside all brackets and quotes.
fn parts(text: &str) -> Vec<&str> {
    let (mut depth, mut quote, mut is_escaped) = (0, None, false);
    let is_boundary = |c| {
        match (quote, c) {
            _ if std::mem::take(&mut is_escaped) => {}
            (Some(_), '\\') => is_escaped = true,
            (Some(open), _) => quote = quote.filter(|_| c != open),
            (None, '"' | '\'') => quote = Some(c),
            (None, '(' | '<') => depth += 1,
            (None, ')' | '>') => depth -= 1,
            (None, _) => return c == ' ' && depth == 0,
        }
        false
    };
    text.split(is_boundary).collect()
}
