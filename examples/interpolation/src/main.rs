//! Expands a string expression, with the variables that the further arguments set.
//!
//! `cargo run -p interpolation -- '"Hello, ${upper(name)}!"' name=world`

mod template {
    include!(concat!(env!("OUT_DIR"), "/template.rs"));
}

use std::collections::HashMap;
use std::env;
use std::process::ExitCode;

use template::ast::{Expr, Part, Term};

type Variables<'a> = HashMap<&'a str, &'a str>;

fn expand(expr: Expr, variables: &Variables) -> Result<String, String> {
    let mut text = String::new();
    for term in expr.terms() {
        match term {
            Term::Variable(name) => match variables.get(name.text()) {
                Some(value) => text += value,
                None => return Err(format!("error: `{name}` is not set")),
            },
            Term::Upper(upper) => text += &expand(upper.expr(), variables)?.to_uppercase(),
            Term::String(string) => {
                for part in string.parts() {
                    match part {
                        Part::Text(token) => text += token.text(),
                        Part::Escape(token) => text += &token.text()[1..],
                        Part::Hole(hole) => text += &expand(hole.expr(), variables)?,
                    }
                }
            }
        }
    }
    Ok(text)
}

fn run(arguments: &[String]) -> Result<String, String> {
    const USAGE: &str = "usage: interpolation EXPRESSION [NAME=VALUE]..";
    let (source, settings) = arguments.split_first().ok_or(USAGE)?;
    let variables = settings.iter().map(|setting| setting.split_once('='));
    let variables = variables.collect::<Option<_>>().ok_or(USAGE)?;
    let tree = template::parse(source).map_err(|error| error.render(source))?;
    expand(tree.ast(), &variables)
}

fn main() -> ExitCode {
    let arguments = env::args_os().skip(1).map(|a| a.to_string_lossy().into());
    match run(&arguments.collect::<Vec<_>>()) {
        Ok(text) => {
            println!("{text}");
            ExitCode::SUCCESS
        }
        Err(message) => {
            eprintln!("{message}");
            ExitCode::FAILURE
        }
    }
}
