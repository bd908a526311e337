//! `llgen generate`: the module that a build script would write.

use crate::args::{Generate, GenerateEngine};
use crate::console::Console;
use crate::failure::{Failure, Outcome};
use crate::{files, output};
use llgen_check::compile::{Overrides, compile};
use llgen_emit as emit;
use llgen_emit::owned::{Request, Settings, SettingsError};
use llgen_files::read_grammar;
use llgen_model::grammar::{Engine, Grammar};

pub fn run(args: &Generate, console: &mut Console) -> Outcome {
    let source = read_grammar(&args.grammar)?;
    let engine = args.engine.map(|engine| match engine {
        GenerateEngine::Descent => Engine::Descent,
        GenerateEngine::Table => Engine::Table,
        GenerateEngine::Backtrack => Engine::Backtrack,
    });
    let mut diagnostics = Vec::new();
    let checked = compile(
        &source,
        Overrides {
            engine,
            fallback: None,
        },
        &mut diagnostics,
    );
    console.diagnose(&diagnostics, &source);
    let checked = checked.ok_or(Failure::Reported)?;
    let owned = args
        .owned
        .then(|| settings(args, &checked.analysed.grammar));
    let module = emit::module(&checked, &source, owned.transpose()?.as_ref());
    match &args.output {
        Some(path) => {
            output::spare_includes(path, &source)?;
            files::write(path, &module, &args.grammar)
        }
        None => console.print(&module),
    }
}

/// What the flags ask of the owned tree.
fn settings(args: &Generate, grammar: &Grammar) -> Outcome<Settings> {
    let mut request = Request {
        derives: args.derive.clone(),
        ..Request::default()
    };
    for flag in &args.token_type {
        // The token may be a literal such as `'='`, while a type seldom holds a `=`.
        let (token, rust_type) = flag.rsplit_once('=').ok_or_else(|| {
            Failure::Unusable(format!(
                "`--token-type {flag}` lacks a type: write it as `Number=f64`"
            ))
        })?;
        request.token_types.insert(token.into(), rust_type.into());
    }
    request.settings(grammar).map_err(|error| {
        Failure::Unusable(match &error {
            SettingsError::TokenType {
                token, rust_type, ..
            } => {
                format!("in `--token-type {token}={rust_type}`: {error}")
            }
            SettingsError::Derive { path, .. } => format!("in `--derive {path}`: {error}"),
        })
    })
}
