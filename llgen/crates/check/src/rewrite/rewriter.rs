//! What every search for a rewrite shares: the grammar, its faults so far, and the budget.

use std::cell::OnceCell;
use std::collections::{BTreeMap, BTreeSet};

use super::draft::Draft;
use super::facts::Facts;
use super::faults::Faults;
use super::trial::{self, Budget, Outcome};
use super::types::Types;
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
    /// Which generated types it changes, as a sentence.
    pub type_changes: Option<String>,
    /// The precedence that it had to guess, by example.
    pub guess: Option<String>,
    /// The inputs that it may lose. With `None` the language is the same.
    pub loss: Option<String>,
    /// Whether it uncovers conflicts that a fault of structure had hidden.
    pub uncovers_conflicts: bool,
}

impl Rewrite {
    pub(super) fn new(summary: String, edits: Vec<Edit>) -> Self {
        Self {
            summary,
            edits,
            remarks: Vec::new(),
            type_changes: None,
            guess: None,
            loss: None,
            uncovers_conflicts: false,
        }
    }

    /// Whether it keeps the language.
    pub fn is_exact(&self) -> bool {
        self.loss.is_none()
    }

    /// Whether one of its edits takes the place of all of `span`.
    pub fn removes(&self, span: Span) -> bool {
        self.edits.iter().any(|edit| edit.span.contains(span))
    }
}

/// Searches for rewrites of one grammar.
pub struct Rewriter<'a> {
    pub(super) facts: Facts<'a>,
    pub conflicts: &'a [Conflict],
    pub(super) before: Faults,
    types: OnceCell<Option<Types>>,
    pub(super) displaced: OnceCell<Displaced>,
    pub(super) budget: &'a Budget,
}

impl<'a> Rewriter<'a> {
    /// `conflicts` are those that the lookahead leaves, without the symptoms of other faults.
    pub fn new(
        source: &'a Source,
        analysed: &'a Analysed,
        conflicts: &'a [Conflict],
        budget: &'a Budget,
    ) -> Self {
        Self {
            conflicts,
            types: OnceCell::new(),
            displaced: OnceCell::new(),
            facts: Facts::new(source, analysed),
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
        let (edits, after) = trial::trial(&draft, self.budget)?;
        let rules = draft.grammar.rules.ids();
        let inlined = self.names(
            rules.filter(|rule| draft.inlined.contains(rule) && !draft.changed.contains_key(rule)),
        );
        let shortened = self.names(draft.shortened.iter().copied());
        if !shortened.is_empty() {
            summary += &format!(", with the shared part moved out of {shortened}");
        }
        if !inlined.is_empty() {
            let joint = if shortened.is_empty() { "with" } else { "and" };
            summary += &format!(", {joint} {inlined} inlined");
        }
        Some((
            Rewrite {
                guess: draft.guess,
                ..Rewrite::new(summary, edits)
            },
            after,
        ))
    }

    /// `rewrite`, saying how the types `after` it differ. `None` if it makes their names clash.
    pub(super) fn with_type_changes(&self, rewrite: Rewrite, after: &Analysed) -> Option<Rewrite> {
        let type_changes = match self.types.get_or_init(|| Types::of(self.facts.analysed)) {
            Some(before) => before.changes(&Types::of(after)?),
            None => None,
        };
        Some(Rewrite {
            type_changes,
            ..rewrite
        })
    }

    pub(super) fn names(&self, rules: impl IntoIterator<Item = RuleId>) -> String {
        self.facts.written.grammar.rule_list(rules)
    }
}

/// The name of each contextual token, and the names of those whose place it can take.
pub type Displaced = BTreeMap<String, BTreeSet<String>>;
