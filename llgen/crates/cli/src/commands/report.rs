//! `llgen report`: one HTML page on a grammar, whatever conflicts it has.

use crate::args::Report;
use crate::console::Console;
use crate::failure::Outcome;
use crate::files::{self, GrammarFile};
use crate::output;
use crate::report::page;
use crate::study::sets::check_listable;
use llgen_check::decide::analyse;

pub fn run(args: &Report, console: &mut Console) -> Outcome {
    let GrammarFile {
        mut source,
        grammar,
    } = GrammarFile::open(&args.grammar, console)?;
    output::spare_includes(&args.output, &source)?;
    // The page may be published, so it does not tell where the files lay.
    source.drop_folders();
    let title = args
        .grammar
        .file_stem()
        .unwrap_or_default()
        .to_string_lossy();
    let analysed = analyse(grammar);
    check_listable(&analysed)?;
    let page = page(&title, &source, &analysed);
    files::write(&args.output, &page, &args.grammar)
}
