//! `llgen parse`: the tree of each input, its errors, and the steps that lead to them.

mod engines;
mod options;
mod parsed;
mod stream;

use std::collections::BTreeSet;
use std::io::Write;

use self::engines::{BottomUp, Parses, TopDown, traces_backtracking};
use crate::args::{Parse, ParseEngine};
use crate::console::Console;
use crate::failure::{Failure, Outcome};
use crate::files::GrammarFile;
use crate::inputs::{self, Crlf};
use crate::progress::Progress;
use crate::show::ambiguities::Ambiguities;
use crate::show::profile::Totals;
use crate::show::text::counted;
use crate::study::input::{Fault, external_tokens_note};
use crate::study::notation::Notation;
use llgen_analysis::Analysed;
use llgen_lexer::Automaton;
use llgen_model::grammar::{Engine, Grammar};
use llgen_model::source::Source;

pub fn run(args: &Parse, console: &mut Console) -> Outcome {
    let beyond_lr0 = [
        ("recover", args.recover),
        ("entry", args.entry.is_some()),
        ("declare", !args.declare.is_empty()),
        ("ambiguities", args.ambiguities),
        ("stream", args.stream),
    ];
    if args.engine == Some(ParseEngine::Lr0)
        && let Some((flag, _)) = beyond_lr0.iter().find(|(_, is_given)| *is_given)
    {
        let message = format!("the `lr0` engine cannot be used with `--{flag}`");
        return Err(Failure::Unusable(message));
    }
    let file = GrammarFile::open(&args.grammar, console)?;
    let source = &file.source.clone();
    let engine = match args.engine {
        None => None,
        Some(ParseEngine::Table) => Some(Engine::Table),
        Some(ParseEngine::Backtrack) => Some(Engine::Backtrack),
        Some(ParseEngine::Lr0) => {
            let lexer = file.lexer(console)?;
            let analysed = Analysed::new(file.grammar);
            let notation = Notation::new(&analysed);
            let engine = BottomUp::new(&analysed, &notation, &lexer)?;
            return parse_all(&engine, source, &analysed.grammar, &lexer, args, console);
        }
    };
    let checked = file.check(engine, console)?;
    let (grammar, lexer) = (&checked.analysed.grammar, &checked.automaton);
    if args.stream {
        return stream::run(&checked, args, console);
    }
    if args.trace && traces_backtracking(&checked) && !checked.analysed.bnf.guards.is_empty() {
        let message = "`--trace` shows the textbook's backtracking, which knows no guards or flags; \
                       use `--ambiguities` or `--profile`";
        return Err(Failure::Unusable(message.into()));
    }
    let notation = args.trace.then(|| Notation::new(&checked.analysed));
    let engine = TopDown::new(&checked, args, notation.as_ref())?;
    parse_all(&engine, source, grammar, lexer, args, console)
}

/// Goes on after an input that is wrong or cannot be read, and ends with the worst status.
fn parse_all(
    engine: &dyn Parses,
    source: &Source,
    grammar: &Grammar,
    lexer: &Automaton,
    args: &Parse,
    console: &mut Console,
) -> Outcome {
    let crlf = Crlf::choose(args.keep_crlf, lexer);
    let total = args.files.len().max(1);
    let mut progress = Progress::new(total);
    let (mut wrong, mut unreadable) = (0, 0);
    let mut soft_keywords = BTreeSet::new();
    let mut ambiguities = Ambiguities::new(grammar);
    let (mut totals, mut profiled) = (Totals::default(), None);
    for done in 0..total {
        progress.show(done, console);
        let converted = match inputs::read(args.files.get(done).map(AsRef::as_ref), crlf) {
            Ok(converted) => converted,
            Err(failure) if total == 1 => return Err(failure),
            Err(failure) => {
                progress.wipe();
                console.fail(&failure);
                unreadable += 1;
                continue;
            }
        };
        let parsed = engine.parse(&converted.input, args);
        let is_valid = parsed.faults.is_empty();
        wrong += usize::from(!is_valid);
        let faults = parsed.faults.iter().filter(|_| !args.json);
        soft_keywords.extend(faults.filter_map(|fault| soft_keyword_note(fault, grammar, lexer)));
        let note = converted.changed_verdict(is_valid, &|input| engine.accepts(input));
        if args.shows_trees() || !is_valid || note.is_some() {
            progress.wipe();
        }
        parsed.show(&converted.input, args, console)?;
        if let Some(note) = note {
            console.note(&note);
        }
        if let Some((costs, checked)) = &parsed.costs {
            totals.add(costs, &converted.input);
            profiled = Some(*checked);
        }
        let findings = parsed.findings.unwrap_or_default();
        if findings.is_partial {
            progress.wipe();
            let name = &converted.input.name;
            console.note(&format!("a part of {name} has too many trees to compare"));
        }
        for ambiguity in findings.ambiguities {
            ambiguities.add(ambiguity, &converted.input);
        }
    }
    progress.wipe();
    if args.ambiguities && !args.json {
        console.print(&ambiguities.text(source))?;
    }
    if let Some(checked) = profiled.filter(|_| !args.json) {
        console.print(&totals.text(checked, source))?;
    }

    for note in &soft_keywords {
        console.note(note);
    }
    if let Some(note) = external_tokens_note(grammar).filter(|_| wrong > 0) {
        console.note(&note);
    }
    if args.quiet {
        let read = counted(total - unreadable, "file");
        writeln!(console, "{read}, {wrong} with errors")?;
    }
    match (unreadable, wrong) {
        (0, 0) => Ok(()),
        (0, _) => Err(Failure::Reported),
        _ => Err(Failure::Unusable(format!(
            "{unreadable} of {total} files could not be read"
        ))),
    }
}

/// What to write in the grammar, if `fault` is a keyword where a name could stand.
fn soft_keyword_note(fault: &Fault, grammar: &Grammar, lexer: &Automaton) -> Option<String> {
    let keyword = &grammar.tokens[fault.found.kind];
    let word = keyword.literal.as_ref()?;
    let name = lexer.reserved_from(fault.found.kind)?;
    if keyword.stands_for.is_some() || !fault.expected.contains(&name) {
        return None;
    }
    let name = &grammar.tokens[name].name;
    Some(format!(
        "to let `{word}` be a `{name}` too, give the grammar \
         `soft_keywords: {{ {name:?}: [{word:?}] }}`"
    ))
}
