//! Puts a draft to the test: edits the file, reads it again and analyses what it has become.

use std::cell::Cell;
use std::collections::BTreeMap;

use super::draft::Draft;
use super::faults::{self, Faults};
use super::{layout, write};
use llgen_analysis::Analysed;
use llgen_analysis::conflicts::Conflict;
use llgen_model::diagnostic::Edit;
use llgen_model::limits;
use llgen_model::source::Source;
use llgen_reader::read::read;

/// What reading any file costs, and what each of its tokens' patterns adds, in bytes of rules.
const FILE_COST: usize = 500;
const PATTERN_COST: usize = 20;
/// The most text that a rewrite may add. A longer one is harder to read than the fault it mends.
const GROWTH: usize = 1_000;

/// The work that is left for trials, in bytes read and steps of looking ahead.
pub struct Budget(Cell<usize>);

impl Budget {
    pub fn new(work: usize) -> Self {
        Self(Cell::new(work))
    }

    /// The work that a failing build may spend on advice: enough to read `source` again some
    /// hundred times, within the limit.
    pub fn for_advice(source: &Source) -> Self {
        const READINGS: usize = 150;

        let size: usize = source.files().map(|file| file.text.len()).sum();
        Self::new((READINGS * size).clamp(limits::REWRITE_WORK / 50, limits::REWRITE_WORK))
    }

    pub fn is_spent(&self) -> bool {
        self.0.get() == 0
    }

    /// The last trial may overdraw, so that even the largest grammar gets one.
    pub fn spend(&self, work: usize) {
        self.0.set(self.0.get().saturating_sub(work));
    }

    /// The conflicts that are the grammar's own faults, if there is work enough left to find them.
    pub fn unsettled(&self, analysed: &Analysed) -> Option<Vec<Conflict>> {
        let mut work = self.0.get();
        let conflicts = faults::unsettled(analysed, &mut work);
        self.0.set(work);
        conflicts
    }
}

/// What the grammar has become in a trial.
pub struct Outcome {
    pub analysed: Analysed,
    pub faults: Faults,
}

/// The edits for `draft` and their outcome, if they change the file and it reads.
pub fn trial(draft: &Draft, budget: &Budget) -> Option<(Vec<Edit>, Outcome)> {
    if budget.is_spent() {
        return None;
    }
    let source = draft.facts.source;
    let (file, size) = (
        &source.text,
        source.files().map(|file| file.text.len()).sum::<usize>(),
    );
    budget.spend(size / 8);
    let edits = write::edits(draft).filter(|edits| !edits.is_empty())?;
    let text = layout::apply(file, &edits).filter(|text| text.len() <= file.len() + GROWTH)?;
    let mut grammar = read(&source.with_text(text), &mut Vec::new())?;
    grammar.options.lookahead = draft.grammar.options.lookahead;
    let analysed = Analysed::new(grammar);
    let conflicts = budget.unsettled(&analysed)?;
    budget.spend(
        FILE_COST
            + size
            + PATTERN_COST
                * analysed
                    .grammar
                    .tokens
                    .iter()
                    .filter(|token| token.declared)
                    .count(),
    );
    let rules = &draft.grammar.rules;
    let parents = draft
        .added
        .iter()
        .map(|added| (&*added.name, &*rules[added.parent].name.text));
    let faults = Faults::new(&analysed, &conflicts, &BTreeMap::from_iter(parents));
    Some((edits, Outcome { analysed, faults }))
}
