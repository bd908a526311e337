//! Checks one language: first on its real inputs, and then on mutations of the valid ones.

use std::fmt::Display;
use std::io;
use std::path::Path;

use crate::engines::{Engines, Outcome};
use crate::files::Input;
use crate::judge::{Judge, Verdict};
use crate::languages::Language;
use crate::leniency::{self, Leniency};
use crate::line_edits::LineEditor;
use crate::mutate::{Mutation, Mutator};
use crate::options::Options;
use crate::recovery::Recovery;
use crate::survival::{self, Survival};
use crate::verdicts::Verdicts;

struct Trial<'a> {
    language: &'a Language,
    options: &'a Options,
    leniencies: &'a [Leniency],
    engines: Engines,
    judge: Judge,
    failures: Vec<String>,
}

/// Prints the counts for `language`, and gives the failures.
pub fn run(language: &Language, options: &Options) -> io::Result<Vec<String>> {
    let found = (language.files).find(&Path::new("downloads").join(language.name))?;
    let bytes: usize = found.inputs.iter().map(|input| input.text.len()).sum();
    let (name, count, not_utf8) = (language.name, found.inputs.len(), found.not_utf8);
    let extensions = language.files.extensions.join(", .");
    println!(
        "== {name} (.{extensions}): {count} inputs of {bytes} bytes, without {not_utf8} that are not UTF-8"
    );

    let mut trial = Trial {
        language,
        options,
        leniencies: &leniency::read(name)?,
        engines: (language.engines)(),
        judge: Judge::start(language.judge)?,
        failures: Vec::new(),
    };
    let valid = trial.real_inputs(found.inputs)?;
    trial.mutations(&valid)?;
    trial.line_edits(&valid);
    Ok(trial.failures)
}

impl Trial<'_> {
    /// Gives back the inputs that both the grammar and the judge accept.
    fn real_inputs(&mut self, inputs: Vec<Input>) -> io::Result<Vec<Input>> {
        let mut verdicts = Verdicts::new(self.leniencies);
        let mut valid = Vec::new();
        for input in inputs {
            // A conformance suite overrules the judge.
            let verdict = match (self.judge.verdict(&input.text)?, input.is_valid) {
                (Verdict::Refused(_) | Verdict::Undecided, Some(true)) => {
                    Verdict::Accepted(Vec::new())
                }
                (Verdict::Accepted(_), Some(false)) => Verdict::Refused("it is listed so".into()),
                (verdict, _) => verdict,
            };
            let Some(outcome) = self.parse(&input.name, &input.text) else {
                continue;
            };
            self.note(&input.name, verdicts.add(&input.text, &outcome, &verdict));
            if outcome.errors.is_empty() && matches!(verdict, Verdict::Accepted(_)) {
                valid.push(input);
            }
        }
        println!("{verdicts}");
        Ok(valid)
    }

    fn mutations(&mut self, inputs: &[Input]) -> io::Result<()> {
        let (count, seed) = (self.options.mutations, self.options.seed);
        let mutator = Mutator::new(inputs, &*self.engines.descent, seed);
        let Some(mut mutator) = mutator.filter(|_| count > 0) else {
            return Ok(());
        };
        println!("{count} one-token mutations, from seed {seed}:");
        let mut verdicts = Verdicts::new(self.leniencies);
        let mut recovery = Recovery::default();
        for _ in 0..count {
            let mutation = mutator.mutation();
            let text = mutation.text();
            let verdict = self.judge.verdict(&text)?;
            let Some(outcome) = self.parse(&mutation, &text) else {
                continue;
            };
            self.note(&mutation, verdicts.add(&text, &outcome, &verdict));
            if !outcome.errors.is_empty() {
                recovery.add(mutation.edit, &outcome);
            }
            if self.options.verbose && outcome.errors.len() > 1 {
                println!("{mutation}\n    {}", outcome.errors.join("\n    "));
            }
        }
        for _ in 0..count.div_ceil(10) {
            let is_mistake = |text: &str| !self.engines.descent.accepts(text);
            let Some(mutations) = mutator.scattered(is_mistake) else {
                break;
            };
            let name = mutations.each_ref().map(ToString::to_string).join(", ");
            if let Some(outcome) = self.parse(&name, &Mutation::text_of_all(&mutations)) {
                recovery.add_scattered(&outcome);
            }
        }
        println!("{verdicts}\n{recovery}");

        let Language { name, target, .. } = self.language;
        if let Some(target) = target.filter(|&target| recovery.share_with_one_error() < target) {
            let failure = format!("{name}: under {target}% of the mistakes give exactly one error");
            self.failures.push(failure);
        }
        Ok(())
    }

    fn line_edits(&mut self, inputs: &[Input]) {
        let (name, options) = (self.language.name, self.options);
        let count = options.mutations.div_ceil(20) as usize;
        let Some(subject) = survival::subject(name).filter(|_| count > 0) else {
            return;
        };
        let engine = &*self.engines.descent;
        let mut survival = Survival::new(engine, subject, options.verbose);
        survival.run(&mut LineEditor::new(inputs, engine, options.seed), count);
        println!("{count} line edits of each sort:\n{survival}");
        let failures = survival.failures().into_iter();
        (self.failures).extend(failures.map(|failure| format!("{name}: {failure}")));
    }

    fn parse(&mut self, name: &dyn Display, text: &str) -> Option<Outcome> {
        self.note(name, self.engines.run(text))
    }

    /// Keeps an `Err` as a failure of the input `name`.
    fn note<T>(&mut self, name: &dyn Display, result: Result<T, impl Display>) -> Option<T> {
        let fail = |why| self.failures.push(format!("{name}: {why}"));
        result.map_err(fail).ok()
    }
}
