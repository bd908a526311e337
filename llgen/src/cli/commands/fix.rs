//! `llgen fix`: rewrites a grammar towards LL(1), and says what remains.

use std::collections::BTreeSet;

use crate::cli::args::Fix;
use crate::cli::console::Console;
use crate::cli::failure::{Failure, Outcome};
use crate::cli::files::GrammarFile;
use crate::cli::study::class::Class;
use crate::files::write_if_changed;
use llgen_analysis::Analysed;
use llgen_analysis::conflicts::conflicts;
use llgen_check::check::check;
use llgen_check::compile::{Overrides, compile};
use llgen_check::rewrite::{Fixed, Precedence, accept, fix};
use llgen_model::diagnostic::{Code, Diagnostic};
use llgen_model::grammar::{Engine, Fallback};
use llgen_model::source::Source;
use llgen_reader::read::read;

pub fn run(args: &Fix, console: &mut Console) -> Outcome {
    let source = GrammarFile::open(&args.grammar, console)?.source;
    let (precedence, other_order) = match args.tightest_first {
        true => (Precedence::TightestFirst, "leave out `--tightest-first`"),
        false => (Precedence::LoosestFirst, "pass `--tightest-first`"),
    };
    let Fixed {
        text,
        steps,
        guesses,
    } = match args.accept {
        true => accept(&source, precedence),
        false => fix(&source, precedence),
    };
    if !args.write {
        console.print(&text)?;
    } else if !steps.is_empty() {
        write_if_changed(&args.grammar, &source.encode(&text))?;
    }
    for step in &steps {
        console.note(&format!("applied: {step}"));
    }
    let warning = |guess: String| {
        Diagnostic::new(Code::GuessedPrecedence, guess)
            .help(format!("for the other order, {other_order}"))
    };
    console.diagnose(&Vec::from_iter(guesses.into_iter().map(warning)), &source);
    // Lines in what remains are those of the new text.
    let is_saved = args.write || steps.is_empty();
    let name = source.name + if is_saved { "" } else { " (fixed)" };
    let fixed = Source::new(name, text);
    if args.accept {
        let mut diagnostics = Vec::new();
        let checked = compile(&fixed, Overrides::default(), &mut diagnostics);
        console.diagnose(diagnostics.iter().filter(|found| found.is_error()), &fixed);
        return checked.map(drop).ok_or(Failure::Reported);
    }
    let class = remains(&fixed, console)?;
    let verb = if steps.is_empty() { "already" } else { "now" };
    console.note(&format!("the grammar is {verb} {class}"));
    Ok(())
}

/// Shows what keeps `fixed` from building as an LL(1) grammar. If nothing does, gives its class.
fn remains(fixed: &Source, console: &mut Console) -> Outcome<Class> {
    let mut diagnostics = Vec::new();
    let analysed = read(fixed, &mut diagnostics).map(|mut grammar| {
        (grammar.options.engine, grammar.options.fallback) = (Engine::Table, Fallback::None);
        check(fixed, grammar.clone(), &mut diagnostics);
        Analysed::new(grammar)
    });
    diagnostics.retain(|diagnostic| diagnostic.is_error());
    console.diagnose(&diagnostics, fixed);
    let analysed = analysed.ok_or(Failure::Reported)?;
    let class = Class::of(&analysed);
    let remark = match (class.least_strong_k(), diagnostics.is_empty()) {
        (Some(1), true) => return Ok(class),
        (Some(1), false) => return Err(Failure::Reported),
        // The build takes it as it is, so no diagnostic has said where.
        (_, true) => format!(", looking further ahead in {}", conflicted_rules(&analysed)),
        (_, false) => String::new(),
    };
    Err(Failure::Wrong(format!(
        "no rewrite helps further; the grammar is {class}{remark}"
    )))
}

fn conflicted_rules(Analysed { grammar, bnf, sets }: &Analysed) -> String {
    let conflicts = conflicts(bnf, sets).into_iter();
    let rules = BTreeSet::from_iter(conflicts.map(|c| bnf.nonterminals[c.nonterminal].rule));
    let names = rules
        .into_iter()
        .map(|rule| format!("`{}`", grammar.rules[rule].name.text));
    Vec::from_iter(names).join(", ")
}
