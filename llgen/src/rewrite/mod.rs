//! Finds edits of a grammar file that mend its faults.
//!
//! A rewrite is worked out on a [`draft`], written as edits, and put to a [`trial`] on the edited
//! text. Nothing leaves this module that has not passed one.

mod conflict;
mod draft;
mod factor;
mod facts;
mod faults;
#[cfg(any(test, feature = "cli"))]
mod fix;
mod greedy;
mod layout;
mod lists;
mod operators;
mod recursion;
mod shape;
mod structure;
mod trial;
mod unfold;
mod write;

#[cfg(any(test, feature = "cli"))]
pub use fix::{Fixed, fix};
pub use trial::Budget;

use std::collections::BTreeMap;

use self::draft::Draft;
use self::facts::Facts;
use self::faults::Faults;
use crate::analysis::Analysed;
use crate::analysis::conflicts::Conflict;
use crate::diagnostic::Edit;
use crate::grammar::RuleId;
use crate::source::Source;
use crate::span::Span;

/// A change that has passed its trial.
#[derive(Clone, Debug)]
pub struct Rewrite {
    /// What to do, as an instruction.
    pub summary: String,
    pub edits: Vec<Edit>,
    /// How the accepted inputs may change. With `None` the language is the same.
    pub caveat: Option<String>,
    /// Whether it uncovers conflicts that a fault of structure had hidden.
    pub uncovers_conflicts: bool,
}

impl Rewrite {
    /// Whether one of its edits takes the place of all of `span`.
    pub fn removes(&self, span: Span) -> bool {
        self.edits
            .iter()
            .any(|edit| edit.span.to(span) == edit.span)
    }
}

/// Searches for rewrites of one grammar.
pub struct Rewriter<'a> {
    file: &'a str,
    facts: Facts<'a>,
    before: Faults,
    budget: &'a Budget,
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
    fn attempt(
        &self,
        change: impl FnOnce(&mut Draft) -> Option<String>,
    ) -> Option<(Rewrite, Faults)> {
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
                caveat: None,
                uncovers_conflicts: false,
            },
            after,
        ))
    }

    fn names(&self, rules: impl IntoIterator<Item = RuleId>) -> String {
        self.facts.analysed.grammar.rule_list(rules)
    }
}

#[cfg(test)]
pub mod tests;
