//! `llgen generate`: the module that a build script would write.

use crate::args::{Generate, GenerateEngine};
use crate::console::Console;
use crate::failure::{Failure, Outcome};
use crate::{files, output};
use llgen_check::compile::{Overrides, compile};
use llgen_emit as emit;
use llgen_files::read_grammar;
use llgen_model::grammar::Engine;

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
    let module = emit::module(&checked.ok_or(Failure::Reported)?);
    match &args.output {
        Some(path) => {
            output::spare_includes(path, &source)?;
            files::write(path, &module, &args.grammar)
        }
        None => console.print(&module),
    }
}
