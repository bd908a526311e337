//! `llgen parse`: the tree of an input, its errors, and the steps that lead to them.

use std::io::Write;

use serde_json::json;

use crate::cli::args::{Parse, ParseEngine};
use crate::cli::console::Console;
use crate::cli::failure::{Failure, Outcome};
use crate::cli::files::{self, GrammarFile};
use crate::cli::show::trace::Trace;
use crate::cli::show::tree::Tree;
use crate::cli::show::{self, json};
use crate::cli::study::input::{Fault, Input, Reading};
use crate::cli::study::lr0::Lr0;
use crate::cli::study::notation::Notation;
use crate::cli::study::outline::Outline;
use crate::cli::trace::lr0::{self, Stuck};
use llgen_analysis::{Analysed, structure};
use llgen_model::grammar::{Engine, Grammar, TokenId};
use llgen_model::render::Colour;
use llgen_tables::interpret;

struct Parsed<'a> {
    grammar: &'a Grammar,
    input: &'a Input,
    /// Present if there is no fault, or if recovery was asked for.
    outline: Option<Outline>,
    faults: Vec<Fault>,
}

pub fn run(args: &Parse, console: &mut Console) -> Outcome {
    if args.recover && args.engine == Some(ParseEngine::Lr0) {
        let message = "the `lr0` engine stops at the first error, so it cannot `--recover`";
        return Err(Failure::Unusable(message.into()));
    }
    let file = GrammarFile::open(&args.grammar, console)?;
    match args.engine {
        None => top_down(args, file, None, console),
        Some(ParseEngine::Table) => top_down(args, file, Some(Engine::Table), console),
        Some(ParseEngine::Backtrack) => top_down(args, file, Some(Engine::Backtrack), console),
        Some(ParseEngine::Lr0) => bottom_up(args, file, console),
    }
}

fn top_down(
    args: &Parse,
    file: GrammarFile,
    engine: Option<Engine>,
    console: &mut Console,
) -> Outcome {
    let checked = file.check(engine, console)?;
    let grammar = &checked.analysed.grammar;
    let input = &files::input(&args.input, &checked.automaton)?;
    let parser = interpret::parser(&checked);
    let (outline, errors) = if args.recover {
        let (tree, errors) = parser.parse_recovering(&input.text);
        (Some(Outline::of(tree.root())), errors)
    } else {
        match parser.parse(&input.text) {
            Ok(tree) => (Some(Outline::of(tree.root())), Vec::new()),
            Err(error) => (None, vec![error]),
        }
    };
    let faults = errors.iter().map(|e| input.runtime_fault(e)).collect();
    let parsed = Parsed {
        grammar,
        input,
        outline,
        faults,
    };
    if args.trace {
        let notation = Notation::new(&checked.analysed);
        let readings = match parsed.sentence() {
            Some(outline) => {
                Vec::from_iter(outline.tokens().chain([TokenId::END]).map(Reading::exact))
            }
            None => {
                let lexemes = input.significant(grammar, &checked.automaton);
                lexemes
                    .iter()
                    .map(|lexeme| Reading::open(grammar, lexeme.kind))
                    .collect()
            }
        };
        let trace = match checked.engine {
            Engine::Backtrack => Trace::of_backtracking(&notation, &readings, args.max_steps),
            _ => Trace::of_table(&checked, &notation, &input.text, &readings, args.max_steps),
        };
        parsed.show_trace(&trace, args, console)?;
    }
    parsed.show(args, console)
}

fn bottom_up(args: &Parse, file: GrammarFile, console: &mut Console) -> Outcome {
    let lexer = file.lexer(console)?;
    let analysed = Analysed::new(file.grammar);
    let (grammar, notation) = (&analysed.grammar, Notation::new(&analysed));
    if let Some(group) = structure::endless(&analysed.bnf).first() {
        let rule = notation.rule(group[0]);
        return Err(Failure::Wrong(format!(
            "the rule `{rule}` never ends; `llgen check` shows why"
        )));
    }
    let automaton = Lr0::new(&notation)?;
    if let Some((state, kind)) = automaton.conflicts().next() {
        let conflict = show::lr0::conflict(&notation, &automaton, state, kind);
        return Err(Failure::Wrong(format!(
            "the grammar is not LR(0): {conflict}; `llgen table --lr0` shows every conflict"
        )));
    }

    let input = &files::input(&args.input, &lexer)?;
    let lexemes = input.significant(grammar, &lexer);
    let mut trace = args.trace.then(|| Trace::of_lr0(&notation, args.max_steps));
    let watch = |step: lr0::Step<'_>| {
        trace
            .iter_mut()
            .for_each(|t| t.add_lr0_step(&step, &lexemes))
    };
    let (outline, faults) = match lr0::run(&automaton, &notation, &lexemes, watch) {
        Ok(outline) => (Some(outline), Vec::new()),
        Err(Stuck { found, expected }) => {
            let names = Vec::from_iter(expected.iter().map(|&token| notation.token(token)));
            let message = format!(
                "expected {}, found {}",
                names.join(" or "),
                notation.token(found.kind)
            );
            (None, vec![input.fault(found, expected, message)])
        }
    };
    let parsed = Parsed {
        grammar,
        input,
        outline,
        faults,
    };
    if let Some(trace) = &trace {
        parsed.show_trace(trace, args, console)?;
    }
    parsed.show(args, console)
}

impl Parsed<'_> {
    /// The tree, if the input is valid.
    fn sentence(&self) -> Option<&Outline> {
        self.outline.as_ref().filter(|_| self.faults.is_empty())
    }

    fn show_trace(&self, trace: &Trace<'_>, args: &Parse, console: &mut Console) -> Outcome {
        // Standard output is then for a program to read.
        if args.json || args.dot {
            console.tell(trace.text(self.sentence(), Colour::Off).trim_end());
            return Ok(());
        }
        console.print(&trace.text(self.sentence(), console.colour))
    }

    fn show(&self, args: &Parse, console: &mut Console) -> Outcome {
        let (grammar, input) = (self.grammar, self.input.text.as_str());
        let tree = self.outline.as_ref().map(|outline| Tree {
            outline,
            grammar,
            input,
        });
        if args.json {
            self.write_json(tree, console)?;
        } else {
            match tree {
                Some(tree) if args.dot => tree.write_dot(console)?,
                // A trace ends with the derivation, which says the same.
                Some(_) if args.trace && self.faults.is_empty() => {}
                Some(tree) => tree.write_text(console)?,
                None => {}
            }
            for Fault {
                rendered, found, ..
            } in &self.faults
            {
                console.input_error(rendered);
                if found.kind == TokenId::UNKNOWN && &input[found.span.start..] == "\n" {
                    console
                        .note("the grammar has no token for the last line end; `printf` adds none");
                }
            }
        }
        match self.faults.is_empty() {
            true => Ok(()),
            false => Err(Failure::Reported),
        }
    }

    fn write_json(&self, tree: Option<Tree<'_>>, out: &mut dyn Write) -> std::io::Result<()> {
        write!(out, r#"{{"tree":"#)?;
        match tree {
            Some(tree) => tree.write_json(out)?,
            None => write!(out, "null")?,
        }
        let derivation = json::text(self.outline.as_ref().map(Outline::derivation));
        let errors = self.faults.iter().map(|fault| {
            json::text(json!({
                "offset": fault.found.span.start,
                "line": fault.line,
                "column": fault.column,
                "found": self.grammar.tokens[fault.found.kind].name,
                "expected": json::token_set(self.grammar, fault.expected.iter().copied()),
                "message": fault.message,
            }))
        });
        let errors = Vec::from_iter(errors).join(",");
        writeln!(out, r#","derivation":{derivation},"errors":[{errors}]}}"#)
    }
}
