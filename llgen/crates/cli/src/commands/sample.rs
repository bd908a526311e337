//! `llgen sample`: random valid inputs.

use std::io::Write;

use crate::args::Sample;
use crate::console::Console;
use crate::failure::{Failure, Outcome};
use crate::files::GrammarFile;
use crate::limits;
use crate::sample::ambiguous::Search;
use crate::sample::{Refusal, Sampler};
use crate::show::json;
use crate::study::ambiguity::Finder;
use crate::study::notation::Notation;
use llgen_model::grammar::{Engine, ProductionId};
use llgen_tables::{Checked, interpret};

/// The most productions that a note lists.
const LISTED: usize = 10;

pub fn run(args: &Sample, console: &mut Console) -> Outcome {
    // This engine takes the same inputs as the others, and a grammar with conflicts too.
    let checked =
        GrammarFile::open(&args.grammar, console)?.check(Some(Engine::Backtrack), console)?;
    let notation = Notation::new(&checked.analysed);
    let refuse = |refusal| Failure::Wrong(explain(refusal, &notation));
    let mut sampler = Sampler::new(&checked, &notation, args.seed).map_err(refuse)?;
    if args.ambiguous {
        let inputs = ambiguous(&checked, &mut sampler, args.count).map_err(refuse)?;
        return print_ambiguous(&inputs, args, console);
    }
    let samples = (1..=args.count)
        .rev()
        .map(|left| sampler.sample(left).map_err(refuse));
    if args.json {
        let samples: Vec<_> = samples.collect::<Outcome<_>>()?;
        writeln!(console, "{}", json::text(samples))?;
    } else {
        let mut has_line_ends = false;
        for sample in samples {
            let sample = sample?;
            writeln!(console, "{sample}")?;
            if console.is_closed() {
                return Ok(());
            }
            has_line_ends |= sample.contains(['\n', '\r']);
        }
        if has_line_ends {
            console
                .note("the grammar needs line ends inside some samples; `--json` keeps them apart");
        }
    }
    let unused = sampler.unused();
    if args.count > 0 && !unused.is_empty() {
        console.note(&format!(
            "no sample uses {}; a larger `-n` may help",
            list(&unused)
        ));
    }
    Ok(())
}

fn ambiguous(
    checked: &Checked,
    sampler: &mut Sampler<'_>,
    count: usize,
) -> Result<Vec<String>, Refusal> {
    if checked.decisions.unsettled.is_empty() && checked.analysed.bnf.soft_keywords.is_empty() {
        return Ok(Vec::new());
    }
    let parser = interpret::parser(checked);
    let finder = Finder::new(checked, parser.clone());
    let mut search = Search::new(finder, parser);
    search.try_input(&sampler.sample(limits::AMBIGUITY_TRIES)?);
    for text in sampler.varied().take(limits::AMBIGUITY_TRIES).flatten() {
        search.try_input(&text);
    }
    Ok(search.finish(count))
}

fn print_ambiguous(inputs: &[String], args: &Sample, console: &mut Console) -> Outcome {
    match args.json {
        true => writeln!(console, "{}", json::text(inputs))?,
        false => (inputs.iter()).try_for_each(|input| writeln!(console, "{input}"))?,
    }
    console.note(match inputs {
        [] => "found no input with two trees",
        _ => "`llgen parse --ambiguities` shows the trees of an input",
    });
    Ok(())
}

fn explain(refusal: Refusal, notation: &Notation<'_>) -> String {
    match refusal {
        Refusal::External(token) => format!(
            "cannot write samples: `{}` is an `External` token, whose text only your own lexer knows",
            notation.token(token)
        ),
        Refusal::TooLarge => format!(
            "even the smallest sample would have over {} symbols",
            limits::SAMPLE_SIZE
        ),
        Refusal::NoneParses => "found no input that parses: tokens may run together for want of \
                                trivia between them, or stand where their mode is not in force"
            .to_owned(),
    }
}

fn list(productions: &[ProductionId]) -> String {
    let numbers = productions
        .iter()
        .take(LISTED)
        .map(|id| id.number().to_string());
    let numbers = Vec::from_iter(numbers).join(", ");
    match productions.len() {
        1 => format!("production {numbers}"),
        ..=LISTED => format!("productions {numbers}"),
        count => format!("productions {numbers} or {} more", count - LISTED),
    }
}
