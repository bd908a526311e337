//! `llgen import`: an ANTLR 4 grammar as an llgen grammar.

use std::path::{Path, PathBuf};

use llgen_import::{Imported, import};

use crate::args::Import;
use crate::console::Console;
use crate::failure::{Failure, Outcome};
use crate::files;
use llgen_files::{FileError, read_grammar};

pub fn run(args: &Import, console: &mut Console) -> Outcome {
    let first = read_grammar(&args.files[0])?;
    let others = args.files[1..].iter().map(|path| read_grammar(path));
    let others = others.collect::<Result<_, _>>()?;
    let mut inputs = args.files.clone();
    let mut load = |name: &str| {
        let path = beside(&args.files, name);
        inputs.push(path.clone());
        read_grammar(&path).map_err(|FileError(cause)| cause)
    };
    let Imported { text, report } = import(first, others, &mut load, args.start.as_deref());
    console.diagnose(&report.diagnostics, &report.source);
    for note in &report.notes {
        console.note(note);
    }
    let text = text.ok_or(Failure::Reported)?;
    let Some(output) = &args.output else {
        return console.print(&text);
    };
    // `write` refuses to replace the input that it is told of.
    let replaced = inputs.iter().find(|input| is_same_file(input, output));
    files::write(output, &text, replaced.unwrap_or(&args.files[0]))
}

/// The file of the grammar `name`, in the first folder of the `given` files that has one.
fn beside(given: &[PathBuf], name: &str) -> PathBuf {
    let mut paths = given
        .iter()
        .map(|path| path.with_file_name(format!("{name}.g4")));
    let first = paths.clone().next().unwrap_or_default();
    paths.find(|path| path.exists()).unwrap_or(first)
}

fn is_same_file(a: &Path, b: &Path) -> bool {
    matches!((a.canonicalize(), b.canonicalize()), (Ok(a), Ok(b)) if a == b)
}
