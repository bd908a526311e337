//! From the text of a grammar file to a checked grammar, with no files or environment involved.

use crate::check::check;
use llgen_model::diagnostic::Diagnostic;
use llgen_model::grammar::Engine;
use llgen_model::source::Source;
use llgen_reader::read::read;
use llgen_tables::Checked;

/// Nesting in a grammar is limited, but unoptimised frames are large and callers' stacks may not be.
const STACK_BYTES: usize = 64 << 20;

/// Settings that take the place of the file's.
#[derive(Clone, Copy, Debug, Default)]
pub struct Overrides {
    pub engine: Option<Engine>,
    pub fallback: Option<bool>,
}

/// `None` if and only if it adds an error.
pub fn compile(
    source: &Source,
    overrides: Overrides,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Checked> {
    let mut grammar = read(source, diagnostics)?;
    let options = &mut grammar.options;
    options.engine = overrides.engine.unwrap_or(options.engine);
    if let Some(all) = overrides.fallback {
        options.fallback = all.into();
        options.inherited.fallback.clear();
    }
    check(source, grammar, diagnostics)
}

/// Runs `work` on a stack that is large enough for any grammar within the limits.
pub fn with_large_stack<T: Send>(work: impl Fn() -> T + Sync) -> T {
    std::thread::scope(|scope| {
        match std::thread::Builder::new()
            .stack_size(STACK_BYTES)
            .spawn_scoped(scope, &work)
        {
            Ok(thread) => thread
                .join()
                .unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
            Err(_) => work(),
        }
    })
}
