//! `llgen check`: the build's diagnostics, and the class of each grammar.

use std::io::Write;

use llgen_runtime::__private::Locator;
use serde_json::{Value, json};

use crate::args::Check;
use crate::console::Console;
use crate::failure::{Failure, Outcome};
use crate::show::text::visible;
use crate::study::class::{Class, left_recursive_rules};
use llgen_analysis::Analysed;
use llgen_check::check::check;
use llgen_files::read_grammar;
use llgen_model::diagnostic::Diagnostic;
use llgen_model::render::{Colour, render};
use llgen_model::source::Source;
use llgen_reader::read::{check_part, read};
use llgen_reader::spec::is_part;

struct Verdict {
    source: Source,
    diagnostics: Vec<Diagnostic>,
    /// Absent if the file is no grammar.
    analysed: Option<Analysed>,
}

pub fn run(args: &Check, console: &mut Console) -> Outcome {
    let (mut wrong, mut unreadable) = (0, 0);
    let mut results = Vec::new();
    for path in &args.grammars {
        let verdict = match read_grammar(path).map_err(Failure::from) {
            Ok(source) => Verdict::of(source),
            Err(failure) if args.grammars.len() == 1 => return Err(failure),
            Err(failure) => {
                console.fail(&failure);
                unreadable += 1;
                continue;
            }
        };
        wrong += usize::from(!verdict.builds());
        if args.json {
            results.push(verdict.json());
        } else {
            console.diagnose(&verdict.diagnostics, &verdict.source);
            writeln!(console, "{}", verdict.summary())?;
        }
    }
    if args.json {
        console.json(results.into())?;
    }
    match (unreadable, wrong) {
        (0, 0) => Ok(()),
        (0, _) => Err(Failure::Reported),
        _ => Err(Failure::Unusable(format!(
            "{unreadable} of {} files could not be read",
            args.grammars.len()
        ))),
    }
}

impl Verdict {
    fn of(source: Source) -> Self {
        let mut diagnostics = Vec::new();
        let grammar = if is_part(&source.text) {
            check_part(&source, &mut diagnostics);
            None
        } else {
            read(&source, &mut diagnostics)
        };
        let analysed = grammar.map(|grammar| {
            let checked = check(&source, grammar.clone(), &mut diagnostics);
            checked.map_or_else(|| Analysed::new(grammar), |checked| checked.analysed)
        });
        Self {
            source,
            diagnostics,
            analysed,
        }
    }

    fn errors(&self) -> usize {
        self.diagnostics.iter().filter(|d| d.is_error()).count()
    }

    fn builds(&self) -> bool {
        self.errors() == 0
    }

    fn summary(&self) -> String {
        let class = self.analysed.as_ref().map(Class::of);
        let mut parts = Vec::from_iter(class.map(|class| class.to_string()));
        if self.builds() && class.is_some_and(|class| class.least_strong_k() != Some(1)) {
            parts.push("it builds".to_owned());
        }
        if is_part(&self.source.text) {
            parts.push("a part, whose conflicts show in the grammar that includes it".to_owned());
        }
        let warnings = self.diagnostics.len() - self.errors();
        for (count, noun) in [(self.errors(), "error"), (warnings, "warning")] {
            match count {
                0 => {}
                1 => parts.push(format!("1 {noun}")),
                _ => parts.push(format!("{count} {noun}s")),
            }
        }
        format!("{}: {}", visible(&self.source.name), parts.join("; "))
    }

    fn json(&self) -> Value {
        let class = self.analysed.as_ref().map(Class::of);
        let left_recursive = self.analysed.iter().flat_map(|analysed| {
            let rules = left_recursive_rules(analysed).into_iter();
            rules.map(|rule| analysed.grammar.rules[rule].name.text.as_str())
        });
        let diagnostics = self.diagnostics.iter().map(|diagnostic| {
            let place = diagnostic.places.first();
            let file = self
                .source
                .file_at(place.map_or(0, |place| place.span.start));
            let place =
                place.map(|place| Locator::new(file.text).locate(file.local(place.span).start));
            json!({
                "severity": if diagnostic.is_error() { "error" } else { "warning" },
                "code": diagnostic.code.name(),
                "file": file.name,
                "line": place.map(|place| place.line),
                "column": place.map(|place| place.column),
                "message": diagnostic.title,
                "rendered": render(diagnostic, &self.source, Colour::Off),
            })
        });
        json!({
            "file": self.source.name,
            "builds": self.builds(),
            "class": class.map(Class::name),
            "least_strong_k": class.and_then(Class::least_strong_k),
            "left_recursive": Value::from_iter(left_recursive),
            "diagnostics": Value::from_iter(diagnostics),
        })
    }
}
