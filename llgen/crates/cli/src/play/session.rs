//! Answers the page's questions. It keeps only what spares work or outlasts a typing slip.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::rc::Rc;

use llgen_lsp::Draft;
use llgen_tables::Checked;
use serde::Serialize;
use serde_json::json;

use super::question::{Answer, Question, Texts};
use super::saved::Saved;
use super::{findings, problems, tree};
use crate::sample::Sampler;
use crate::study::input::tells_line_ends_apart;
use crate::study::notation::Notation;

const NO_PARSER: &str = "The grammar has errors, so there is no parser yet.";
const NO_ENTRY: &str = "The grammar has no such entry.";
/// A sample takes its share of the productions as if it were one of this many.
const SAMPLES: usize = 3;

pub struct Session {
    saved: Saved,
    latest: Option<Analysis>,
    /// The last grammar that built, which parses the input while the pane's has errors.
    built: Option<Rc<Draft>>,
}

/// A draft, and what it was made from.
struct Analysis {
    text: String,
    version: u64,
    draft: Rc<Draft>,
}

impl Session {
    pub fn new(saved: Saved) -> Self {
        Self {
            saved,
            latest: None,
            built: None,
        }
    }

    /// A panic costs one answer, and not the unsaved text in the page.
    pub fn answer(&mut self, question: Question) -> Answer {
        catch_unwind(AssertUnwindSafe(|| self.work_out(question)))
            .unwrap_or_else(|_| Err("This is a bug in llgen. The terminal has the details.".into()))
    }

    fn work_out(&mut self, question: Question) -> Answer {
        self.saved.refresh();
        match question {
            Question::Version => to_json(self.saved.version.to_string()),
            Question::Files => {
                to_json(json!({"grammar": self.saved.grammar, "input": self.saved.input}))
            }
            Question::Check { grammar } => {
                to_json(problems::verdict(&self.draft(&grammar), &grammar))
            }
            Question::Fixes { grammar } => to_json(problems::with_fixes(&self.draft(&grammar))),
            Question::Sample { grammar, seed } => {
                let draft = self.runnable(&grammar)?;
                to_json(sample(checked(&draft)?, seed)?)
            }
            Question::Tree(texts) => {
                let (draft, input) = self.prepare(&texts)?;
                let reading = draft.read(texts.entry, input.clone()).ok_or(NO_ENTRY)?;
                to_json(tree::tree(&draft, checked(&draft)?, &reading, &input))
            }
            Question::Ambiguities(texts) => {
                let (draft, input) = self.prepare(&texts)?;
                let parser = draft.parser(texts.entry).ok_or(NO_ENTRY)?;
                to_json(findings::ambiguities(
                    checked(&draft)?,
                    draft.source(),
                    parser,
                    &input,
                ))
            }
            Question::Profile(texts) => {
                let (draft, input) = self.prepare(&texts)?;
                draft.parser(texts.entry).ok_or(NO_ENTRY)?;
                to_json(findings::profile(
                    checked(&draft)?,
                    draft.source(),
                    texts.entry,
                    &input,
                ))
            }
        }
    }

    fn draft(&mut self, text: &str) -> Rc<Draft> {
        let version = self.saved.version;
        if let Some(known) = self
            .latest
            .as_ref()
            .filter(|it| it.text == text && it.version == version)
        {
            return Rc::clone(&known.draft);
        }
        let includes = Box::new(self.saved.includes());
        let draft = Rc::new(Draft::new(
            &self.saved.grammar.path,
            text.to_owned(),
            includes,
        ));
        if draft.checked().is_some() {
            self.built = Some(Rc::clone(&draft));
        }
        self.latest = Some(Analysis {
            text: text.to_owned(),
            version,
            draft: Rc::clone(&draft),
        });
        draft
    }

    /// The grammar `text`, or else the last one that built.
    fn runnable(&mut self, text: &str) -> Result<Rc<Draft>, &'static str> {
        self.draft(text);
        self.built.clone().ok_or(NO_PARSER)
    }

    /// The grammar to run, and the input with the line ends that it needs. A pane has only LF.
    fn prepare(&mut self, texts: &Texts) -> Result<(Rc<Draft>, String), &'static str> {
        let draft = self.runnable(&texts.grammar)?;
        let input = match tells_line_ends_apart(&checked(&draft)?.automaton) {
            true => texts.input.replace('\n', "\r\n"),
            false => texts.input.clone(),
        };
        Ok((draft, input))
    }
}

fn checked(draft: &Draft) -> Result<&Checked, &'static str> {
    draft.checked().ok_or(NO_PARSER)
}

fn sample(checked: &Checked, seed: u64) -> Result<String, &'static str> {
    let notation = Notation::new(&checked.analysed);
    let sample = Sampler::new(checked, &notation, seed).and_then(|mut it| it.sample(SAMPLES));
    sample.map_err(|_| "llgen finds no sample of this grammar. `llgen sample` says why.")
}

fn to_json(value: impl Serialize) -> Answer {
    serde_json::to_string(&value).map_err(|error| error.to_string())
}
