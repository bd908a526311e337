//! Removes a conflict that no single rewrite does, by one rewrite after another.

use std::collections::BTreeMap;

use super::faults::{Tally, conflict_tally};
use super::layout;
use super::rewriter::{Rewrite, Rewriter};
use llgen_analysis::Analysed;
use llgen_analysis::conflicts::{Conflict, entangled};
use llgen_reader::read::read;

/// The most rewrites in one help.
const STEPS: usize = 6;

impl Rewriter<'_> {
    /// Rewrites a part of `cause`, and then whatever is left of it or has taken its place.
    pub fn in_steps(&self, cause: &[Conflict]) -> Option<Rewrite> {
        let no_parents = BTreeMap::new();
        let mut allowed = self.before.conflicts.clone();
        for (key, count) in conflict_tally(self.facts.analysed, cause, &no_parents) {
            if let Some(all) = allowed.get_mut(&key) {
                *all -= count.min(*all);
            }
        }
        let parts = entangled(cause.to_vec());
        let mut step = match &parts[..] {
            [_] => self.partial(cause)?,
            _ => self.any_step(&parts)?,
        };
        let (mut source, mut summaries) = (self.facts.source.clone(), Vec::new());
        for _ in 0..STEPS {
            source = source.with_text(layout::apply(&source.text, &step.edits)?);
            if !summaries.contains(&step.summary) {
                summaries.push(step.summary);
            }
            self.budget.spend(source.text.len());
            let mut analysed = Analysed::new(read(&source, &mut Vec::new())?);
            analysed.grammar.options.lookahead = self.facts.analysed.grammar.options.lookahead;
            let conflicts = self.budget.unsettled(&analysed)?;
            let now = conflict_tally(&analysed, &conflicts, &no_parents);
            let is_excess = |own: Tally<_>| own.keys().any(|key| now.get(key) > allowed.get(key));
            let mut left = entangled(conflicts.clone());
            left.retain(|part| is_excess(conflict_tally(&analysed, part, &no_parents)));
            if left.is_empty() {
                let edits = layout::difference(&self.facts.source.text, &source.text);
                return self
                    .with_type_changes(Rewrite::new(summaries.join(", then "), edits), &analysed);
            }
            step = Rewriter::new(&source, &analysed, &conflicts, self.budget).any_step(&left)?;
        }
        None
    }

    /// A rewrite that removes one of `causes`, or else one that makes progress with it.
    fn any_step(&self, causes: &[Vec<Conflict>]) -> Option<Rewrite> {
        let whole = causes
            .iter()
            .find_map(|cause| self.conflict(cause).filter(Rewrite::is_exact));
        whole.or_else(|| causes.iter().find_map(|cause| self.partial(cause)))
    }
}
