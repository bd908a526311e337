//! `llgen fix`: rewrites a grammar towards LL(1), or accepts its conflicts, and says what remains.

use std::collections::BTreeSet;

use crate::args::Fix;
use crate::console::Console;
use crate::failure::{Failure, Outcome};
use crate::files::GrammarFile;
use crate::study::class::Class;
use llgen_analysis::Analysed;
use llgen_analysis::conflicts::conflicts;
use llgen_check::check::{check, check_quickly};
use llgen_check::rewrite::{Fixed, Precedence, accept, fix};
use llgen_files::{read_grammar, write_if_changed};
use llgen_model::diagnostic::{Code, Diagnostic};
use llgen_model::grammar::Fallback;
use llgen_model::source::Source;
use llgen_reader::read::read;

pub fn run(args: &Fix, console: &mut Console) -> Outcome {
    let source = read_grammar(&args.grammar)?;
    let precedence = match args.tightest_first {
        true => Precedence::TightestFirst,
        false => Precedence::LoosestFirst,
    };
    let fixed = match args.accept {
        true => accept(&source, precedence),
        false => fix(&source, precedence),
    };
    // A file that cannot be read has come back as it is.
    let file = GrammarFile::read(source.with_text(&*fixed.text), console)?;
    let (mut result, analysed) = (file.source, Analysed::new(file.grammar));
    let class = Class::of(&analysed);
    let is_done = args.accept || class.least_strong_k() == Some(1);

    // Rewrites that fall short would cost a working grammar its types, and gain it nothing.
    if !is_done
        && let Some(grammar) = read(&source, &mut Vec::new())
        && check_quickly(&source, grammar, &mut Vec::new()).is_some()
    {
        if !args.write {
            console.print(&source.text)?;
        }
        return Err(Failure::Wrong(format!(
            "no rewrite removes the conflicts in {}; the grammar builds, so it is left as it is",
            conflicted_rules(&analysed)
        )));
    }

    if !args.write {
        console.print(&fixed.text)?;
    } else if !fixed.steps.is_empty() {
        write_if_changed(&args.grammar, &source.encode(&fixed.text))?;
    }
    report(&fixed, precedence, &source, console);
    // Lines in what remains are those of the new text.
    if !args.write && !fixed.steps.is_empty() {
        result.name += " (fixed)";
    }
    let mut diagnostics = Vec::new();
    let builds = check(&result, analysed.grammar.clone(), &mut diagnostics).is_some();
    console.diagnose(diagnostics.iter().filter(|found| found.is_error()), &result);

    let verb = if fixed.steps.is_empty() {
        "already"
    } else {
        "now"
    };
    match (is_done, builds) {
        (true, true) if args.accept => {
            console.note("the grammar builds");
            if analysed.grammar.options.fallback != Fallback::None {
                console.note(
                    "of two trees the parser takes the first; `llgen sample --ambiguous` and \
                     `llgen parse --ambiguities` show inputs that have two",
                );
            }
        }
        (true, true) => console.note(&format!("the grammar is {verb} {class}")),
        (true, false) => return Err(Failure::Reported),
        (false, _) => {
            // If it builds, no diagnostic has said where.
            let place = match builds {
                true => format!(", with conflicts in {}", conflicted_rules(&analysed)),
                false => {
                    String::from("; follow a help above, or accept the conflicts with `--accept`")
                }
            };
            let message = format!("no rewrite helps further; the grammar is {class}{place}");
            return Err(Failure::Wrong(message));
        }
    }
    Ok(())
}

/// Says what was done, and what its author should look at.
fn report(fixed: &Fixed, precedence: Precedence, source: &Source, console: &mut Console) {
    for step in &fixed.steps {
        console.note(&format!("applied: {step}"));
    }
    if let Some(changes) = &fixed.type_changes {
        console.note(changes);
    }
    let help = match precedence {
        Precedence::LoosestFirst => {
            "if the first operator should bind tightest, pass `--tightest-first`"
        }
        Precedence::TightestFirst => {
            "if the first operator should bind loosest, leave out `--tightest-first`"
        }
    };
    for guess in &fixed.guesses {
        console.diagnose(
            [&Diagnostic::new(Code::GuessedPrecedence, guess).help(help).note(
                "operators that stand behind one rule or group share a level, until you split them",
            )],
            source,
        );
    }
}

/// The rules that one token cannot decide.
fn conflicted_rules(Analysed { grammar, bnf, sets }: &Analysed) -> String {
    let conflicts = conflicts(bnf, sets).into_iter();
    grammar.rule_list(BTreeSet::from_iter(
        conflicts.map(|conflict| bnf.nonterminals[conflict.nonterminal].rule),
    ))
}
