//! `llgen table`: the LL table or the LR(0) one, whatever conflicts the grammar has.

use crate::args::Table;
use crate::console::Console;
use crate::failure::Outcome;
use crate::files::GrammarFile;
use crate::show;
use crate::study::class::Class;
use crate::study::ll_table::LlTable;
use crate::study::lr0::Lr0;
use crate::study::notation::Notation;
use crate::study::sets::check_listable;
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
