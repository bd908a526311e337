//! `llgen lsp`: a language server on standard input and output.

use std::io::{self, BufReader};

use crate::args::Lsp;
use crate::console::Console;
use crate::failure::{Failure, Outcome};
use llgen_files::{Disk, FileError};
use llgen_lsp::{Ending, Subject, serve};
use llgen_reader::load::Loader;

pub fn run(args: &Lsp, console: &mut Console) -> Outcome {
    let subject = match &args.grammar {
        None => Subject::Grammars,
        Some(path) => {
            // A grammar with errors can be mended while the server runs. A wrong path cannot.
            Disk.read(path).map_err(FileError)?;
            Subject::Language(path.clone())
        }
    };
    let input = Box::new(BufReader::new(io::stdin()));
    match serve(subject, Box::new(Disk), input, console)? {
        Ending::AfterShutdown => Ok(()),
        Ending::WithoutShutdown => Err(Failure::Wrong(
            "the editor left without asking the server to shut down".into(),
        )),
    }
}
