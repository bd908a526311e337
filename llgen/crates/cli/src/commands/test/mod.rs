//! `llgen test`: compares the tree and the errors of each input with those that were recorded.

mod folder;

use std::io::Write;
use std::path::Path;
use std::time::Duration;

use llgen_runtime::Parser;
use similar::TextDiff;

use self::folder::{Folder, expectation_of};
use crate::args::Test;
use crate::console::Console;
use crate::failure::{Failure, Outcome};
use crate::files::GrammarFile;
use crate::inputs::{self, Crlf};
use crate::progress::Progress;
use crate::show::text::{Style, counted, visible};
use crate::show::tree::Tree;
use crate::study::input::external_tokens_note;
use crate::study::outline::Outline;
use llgen_files::write_if_changed;
use llgen_model::grammar::Grammar;
use llgen_tables::interpret::{self, Interpreted};

/// After this long, the search for the shortest diff settles for a longer one.
const DIFF_PATIENCE: Duration = Duration::from_secs(1);

struct Tester<'a> {
    grammar: &'a Grammar,
    parser: Parser<Interpreted>,
    crlf: Crlf,
}

/// One input, parsed.
struct Case {
    /// What its `.tree` file should hold.
    actual: String,
    /// What that file holds, if there is one.
    recorded: Option<String>,
    note: Option<String>,
}

pub fn run(args: &Test, console: &mut Console) -> Outcome {
    let file = GrammarFile::open(&args.grammar, console)?;
    let own_files = file.source.included_paths().chain([&*args.grammar]);
    let Folder { inputs, orphans } = Folder::read(&args.folder, own_files)?;
    if inputs.is_empty() {
        let folder = args.folder.display();
        return Err(Failure::Unusable(format!("`{folder}` holds no inputs")));
    }
    let checked = file.check(None, console)?;
    let tester = Tester {
        grammar: &checked.analysed.grammar,
        parser: interpret::parser(&checked),
        crlf: Crlf::choose(args.keep_crlf, &checked.automaton),
    };

    let mut progress = Progress::new(inputs.len());
    let (mut changed, mut unusable) = (0, 0);
    for (done, input) in inputs.iter().enumerate() {
        progress.show(done, console);
        let outcome = tester.case(input).and_then(|case| {
            if !case.passes() || case.note.is_some() {
                progress.wipe();
            }
            case.conclude(input, args.update, console)?;
            changed += usize::from(!case.passes());
            Ok(())
        });
        match outcome {
            Err(failure @ Failure::Unusable(_)) => {
                progress.wipe();
                console.fail(&failure);
                unusable += 1;
            }
            other => other?,
        }
    }
    progress.wipe();

    for orphan in orphans {
        console.note(&format!("`{}` has no input", orphan.display()));
    }
    if let Some(note) = external_tokens_note(tester.grammar).filter(|_| changed > 0) {
        console.note(&note);
    }
    let same = inputs.len() - changed - unusable;
    match args.update {
        true => writeln!(console, "{same} unchanged, {changed} updated")?,
        false => writeln!(console, "{same} passed, {changed} failed")?,
    }
    if unusable > 0 {
        let inputs = counted(unusable, "input");
        return Err(Failure::Unusable(format!("{inputs} could not be tested")));
    }
    if changed > 0 && !args.update {
        console.note("if the new results are right, `--update` records them");
        return Err(Failure::Reported);
    }
    Ok(())
}

impl Tester<'_> {
    fn case(&self, path: &Path) -> Outcome<Case> {
        let converted = inputs::read(Some(path), self.crlf)?;
        let input = &converted.input.text;
        let (tree, errors) = self.parser.parse_recovering(input);
        let tree = Tree {
            outline: &Outline::of(tree.root()),
            grammar: self.grammar,
            input,
        };
        let mut actual = Vec::new();
        tree.write_text(&mut actual)?;
        for error in &errors {
            writeln!(actual, "error: {}", visible(&error.to_string()))?;
        }
        // A checkout may have changed the line ends of the record.
        let record = expectation_of(path);
        let recorded = match record.exists() {
            true => Some(inputs::read(Some(&record), Crlf::ReadAsLf)?.input.text),
            false => None,
        };
        Ok(Case {
            actual: String::from_utf8_lossy(&actual).into_owned(),
            recorded,
            note: converted.changed_verdict(errors.is_empty(), &|input| {
                self.parser.validate(&input.text).is_ok()
            }),
        })
    }
}

impl Case {
    fn passes(&self) -> bool {
        (self.recorded.as_ref()).is_some_and(|text| text.trim_end() == self.actual.trim_end())
    }

    /// Records or shows what has changed.
    fn conclude(&self, input: &Path, update: bool, console: &mut Console) -> Outcome {
        let record = expectation_of(input);
        let name = visible(&record.display().to_string());
        match &self.recorded {
            _ if self.passes() => {}
            _ if update => {
                write_if_changed(&record, self.actual.as_bytes())?;
                writeln!(console, "wrote {name}")?;
            }
            None => writeln!(console, "{name} is missing")?,
            Some(recorded) => {
                let diff = TextDiff::configure()
                    .timeout(DIFF_PATIENCE)
                    .diff_lines(recorded, &self.actual);
                let input = visible(&input.display().to_string());
                let text = diff.unified_diff().header(&name, &input).to_string();
                for line in text.lines() {
                    let style = match line.chars().next() {
                        Some('-') => Style::Fault,
                        Some('+') => Style::Heading,
                        _ => Style::Plain,
                    };
                    let line = style.paint(&visible(line), console.colour);
                    writeln!(console, "{line}")?;
                }
            }
        }
        if let Some(note) = &self.note {
            console.note(note);
        }
        Ok(())
    }
}
