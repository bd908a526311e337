//! `llgen sets`: nullable, FIRST, FOLLOW and Predict, whatever conflicts the grammar has.

use crate::args::Sets;
use crate::console::Console;
use crate::failure::{Failure, Outcome};
use crate::files::GrammarFile;
use crate::show;
use crate::study::class::Class;
use crate::study::notation::Notation;
use crate::study::sets::{SetTables, check_listable};
use llgen_analysis::Analysed;
use llgen_analysis::lookahead::TooMuchWork;

pub fn run(args: &Sets, console: &mut Console) -> Outcome {
    let analysed = Analysed::new(GrammarFile::open(&args.grammar, console)?.grammar);
    check_listable(&analysed)?;
    let (notation, class, k) = (Notation::new(&analysed), Class::of(&analysed), args.k);
    let tables = SetTables::with_lookahead(&notation, k).map_err(|TooMuchWork| {
        Failure::Wrong(format!(
            "the sets for {k} tokens are too large to list; lower `--k`"
        ))
    })?;
    if args.json {
        console.json(show::sets::json(&notation, &tables, k, class))
    } else {
        console.print(&show::sets::text(
            &notation,
            &tables,
            k,
            class,
            console.colour,
        ))
    }
}
