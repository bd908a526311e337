//! What every search for a rewrite shares: the grammar, its faults so far, and the budget.

use std::collections::BTreeMap;

use super::draft::Draft;
use super::facts::Facts;
use super::faults::Faults;
use super::trial::{self, Budget, Outcome};
use llgen_analysis::Analysed;
use llgen_analysis::conflicts::Conflict;
use llgen_model::diagnostic::Edit;
use llgen_model::grammar::RuleId;
use llgen_model::source::Source;
use llgen_model::span::Span;

/// A change that has passed its trial.
#[derive(Clone, Debug)]
pub struct Rewrite {
    /// What to do, as an instruction.
    pub summary: String,
    pub edits: Vec<Edit>,
    /// What else its reader should know.
    pub remarks: Vec<String>,
    /// The precedence that it had to guess, by example.
    pub guess: Option<String>,
    /// The inputs that it may lose. With `None` the language is the same.
    pub loss: Option<String>,
    /// Whether it uncovers conflicts that a fault of structure had hidden.
    pub uncovers_conflicts: bool,
}

impl Rewrite {
    /// Whether one of its edits takes the place of all of `span`.
    pub fn removes(&self, span: Span) -> bool {
        self.edits.iter().any(|edit| edit.span.contains(span))
    }
}

/// Searches for rewrites of one grammar.
pub struct Rewriter<'a> {
    file: &'a str,
    pub(super) facts: Facts<'a>,
    pub(super) before: Faults,
    pub(super) budget: &'a Budget,
}

impl<'a> Rewriter<'a> {
    /// `conflicts` are those that the lookahead leaves, without the symptoms of other faults.
    pub fn new(
        source: &'a Source,
        analysed: &'a Analysed,
        conflicts: &[Conflict],
        budget: &'a Budget,
    ) -> Self {
        Self {
            file: &source.text,
            facts: Facts::new(analysed),
            before: Faults::new(analysed, conflicts, &BTreeMap::new()),
            budget,
        }
    }

    /// Runs `change` on a fresh draft, and then the trial.
    pub(super) fn attempt(
        &self,
        change: impl FnOnce(&mut Draft) -> Option<String>,
    ) -> Option<(Rewrite, Outcome)> {
        /// The least that working out a draft costs.
        const DRAFT_COST: usize = 50;

        if self.budget.is_spent() {
            return None;
        }
        let mut draft = Draft::new(&self.facts);
        let summary = change(&mut draft);
        self.budget.spend(DRAFT_COST + draft.looks.get());
        let mut summary = summary?;
        let (edits, after) = trial::trial(&draft, self.file, self.budget)?;
        let rules = &draft.grammar.rules;
        let inlined = rules
            .ids()
            .filter(|rule| draft.inlined.contains(rule) && !draft.changed.contains_key(rule));
        let inlined = self.names(inlined);
        if !inlined.is_empty() {
            summary += &format!(", with {inlined} inlined");
        }
        Some((
            Rewrite {
                summary,
                edits,
                remarks: Vec::new(),
                guess: draft.guess,
                loss: None,
                uncovers_conflicts: false,
            },
            after,
        ))
    }

    pub(super) fn names(&self, rules: impl IntoIterator<Item = RuleId>) -> String {
        self.facts.analysed.grammar.rule_list(rules)
    }
}
