//! `llgen parse`: the tree of an input, or its errors.

use std::io::Write;

use serde_json::{Value, json};

use crate::cli::args::{Parse, ParseEngine};
use crate::cli::console::Console;
use crate::cli::failure::{Failure, Outcome};
use crate::cli::files::{self, GrammarFile};
use crate::cli::show::json;
use crate::cli::show::tree::Tree;
use crate::cli::study::input::{Fault, Input};
use crate::cli::study::outline::Outline;
use crate::grammar::{Engine, Grammar, TokenId};
use crate::interpret;

/// There is a tree if there is no fault, or if recovery was asked for.
struct Parsed {
    outline: Option<Outline>,
    faults: Vec<Fault>,
}

pub fn run(args: &Parse, console: &mut Console) -> Outcome {
    let file = GrammarFile::open(&args.grammar, console)?;
    let engine = match args.engine {
        None => None,
        Some(ParseEngine::Table) => Some(Engine::Table),
        Some(ParseEngine::Backtrack) => Some(Engine::Backtrack),
    };
    let checked = file.check(engine, console)?;
    let input = files::input(&args.input, &checked.automaton)?;
    let parser = interpret::parser(&checked);
    let (outline, errors) = if args.recover {
        let (tree, errors) = parser.parse_recovering(&input.text);
        (Some(Outline::of(tree.root())), errors)
    } else {
        match parser.parse(&input.text) {
            Ok(tree) => (Some(Outline::of(tree.root())), Vec::new()),
            Err(error) => (None, vec![error]),
        }
    };
    let faults = errors
        .iter()
        .map(|error| input.runtime_fault(error))
        .collect();
    let parsed = Parsed { outline, faults };
    finish(args, &parsed, &checked.analysed.grammar, &input, console)
}

fn finish(
    args: &Parse,
    parsed: &Parsed,
    grammar: &Grammar,
    input: &Input,
    console: &mut Console,
) -> Outcome {
    let tree = parsed.outline.as_ref().map(|outline| Tree {
        outline,
        grammar,
        input: &input.text,
    });
    if args.json {
        write!(console, r#"{{"tree":"#)?;
        match &tree {
            Some(tree) => tree.write_json(console)?,
            None => write!(console, "null")?,
        }
        let derivation = json::text(parsed.outline.as_ref().map(Outline::derivation));
        let errors = parsed.faults.iter().map(|fault| fault_json(grammar, fault));
        let errors = json::text(Value::from_iter(errors));
        writeln!(console, r#","derivation":{derivation},"errors":{errors}}}"#)?;
    } else {
        match &tree {
            Some(tree) if args.dot => tree.write_dot(console)?,
            Some(tree) => tree.write_text(console)?,
            None => {}
        }
        for fault in &parsed.faults {
            console.input_error(&fault.rendered);
            if fault.found.kind == TokenId::UNKNOWN && &input.text[fault.found.span.start..] == "\n"
            {
                console.note("the grammar has no token for the last line end; `printf` adds none");
            }
        }
    }
    match parsed.faults.is_empty() {
        true => Ok(()),
        false => Err(Failure::Reported),
    }
}

fn fault_json(grammar: &Grammar, fault: &Fault) -> Value {
    json!({
        "offset": fault.found.span.start,
        "line": fault.line,
        "column": fault.column,
        "found": grammar.tokens[fault.found.kind].name,
        "expected": json::token_set(grammar, fault.expected.iter().copied()),
        "message": fault.message,
    })
}
