//! `llgen table`: the LL table or the LR(0) one, whatever conflicts the grammar has.

use crate::cli::args::Table;
use crate::cli::console::Console;
use crate::cli::failure::Outcome;
use crate::cli::files::GrammarFile;
use crate::cli::show;
use crate::cli::study::class::Class;
use crate::cli::study::ll_table::LlTable;
use crate::cli::study::lr0::Lr0;
use crate::cli::study::notation::Notation;
use crate::cli::study::sets::check_listable;
use llgen_analysis::Analysed;

pub fn run(args: &Table, console: &mut Console) -> Outcome {
    let analysed = Analysed::new(GrammarFile::open(&args.grammar, console)?.grammar);
    let (notation, colour) = (Notation::new(&analysed), console.colour);
    if args.lr0 {
        let automaton = Lr0::new(&notation)?;
        match args.json {
            true => console.json(show::lr0::json(&notation, &automaton)),
            false => console.print(&show::lr0::text(&notation, &automaton, colour)),
        }
    } else {
        check_listable(&analysed)?;
        let table = LlTable::new(&analysed);
        match args.json {
            true => console.json(show::ll_table::json(&notation, &table)),
            false => console.print(&show::ll_table::text(
                &notation,
                &table,
                Class::of(&analysed),
                colour,
            )),
        }
    }
}
