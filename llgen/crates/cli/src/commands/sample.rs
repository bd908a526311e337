//! `llgen sample`: random valid inputs.

use std::io::Write;

use crate::args::Sample;
use crate::console::Console;
use crate::failure::{Failure, Outcome};
use crate::files::GrammarFile;
use crate::limits;
use crate::sample::{Refusal, Sampler};
use crate::show::json;
use crate::study::notation::Notation;
use llgen_model::grammar::{Engine, ProductionId};

/// The most productions that a note lists.
const LISTED: usize = 10;

pub fn run(args: &Sample, console: &mut Console) -> Outcome {
    // This engine takes the same inputs as the others, and a grammar with conflicts too.
    let checked =
        GrammarFile::open(&args.grammar, console)?.check(Some(Engine::Backtrack), console)?;
    let notation = Notation::new(&checked.analysed);
    let refuse = |refusal| Failure::Wrong(explain(refusal, &notation));
    let mut sampler = Sampler::new(&checked, &notation, args.seed).map_err(refuse)?;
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
