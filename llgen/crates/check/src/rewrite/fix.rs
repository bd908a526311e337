//! Applies one rewrite after another, until the grammar is LL(1) or none helps.

use std::cmp::Reverse;

use super::fallback::FallbackField;
use super::layout;
use super::precedence::Precedence;
use super::rewriter::{Rewrite, Rewriter};
use super::trial::Budget;
use super::types::Types;
use crate::decide::{analyse, conflicted_rules};
use llgen_analysis::conflicts::{Conflict, conflicts, entangled};
use llgen_analysis::{Analysed, structure};
use llgen_model::diagnostic::Edit;
use llgen_model::grammar::Fallback;
use llgen_model::source::Source;
use llgen_reader::read::read;
use llgen_reader::spec::set_field;

/// Some seconds of work for an optimised program.
const WORK: usize = 20_000_000;

/// A grammar file after [`fix`] or [`accept`]. It has the language that it had before.
pub struct Fixed {
    /// Outside the rewritten and inlined rules, it is the old text byte for byte.
    pub text: String,
    /// What was done, in order, each as an instruction: "left-factor `stmt`".
    pub steps: Vec<String>,
    /// Each precedence that had to be guessed, by example.
    pub guesses: Vec<String>,
    /// Which generated types the factoring changed, as a sentence.
    pub type_changes: Option<String>,
}

/// A file that cannot be read comes back as it is. Check the result to learn what remains.
pub fn fix(source: &Source, precedence: Precedence) -> Fixed {
    fix_within(source, precedence, &Budget::new(WORK))
}

pub(crate) fn fix_within(source: &Source, precedence: Precedence, budget: &Budget) -> Fixed {
    let mut run = Run::new(source, precedence, budget);
    run.mend_structure();
    let types = run.analysed().and_then(|analysed| Types::of(&analysed));
    while let Some(rewrite) = run.search(Run::next_for_any)
        && run.take(rewrite)
    {}
    if let Some(analysed) = run.analysed() {
        let changes = types.zip(Types::of(&analysed));
        run.fixed.type_changes = changes.and_then(|(before, after)| before.changes(&after));
        let has_fallback = analysed.grammar.options.fallback != Fallback::None;
        if has_fallback && conflicts(&analysed.bnf, &analysed.sets).is_empty() {
            run.write_least_list();
        }
    }
    run.fixed
}

/// Removes left recursion, which no fallback can take, and leaves every conflict as it is written.
/// `fallback` then lists exactly the rules that have one.
pub fn accept(source: &Source, precedence: Precedence) -> Fixed {
    let budget = Budget::new(WORK);
    let mut run = Run::new(source, precedence, &budget);
    run.drop_faulty_list();
    run.mend_structure();
    run.write_least_list();
    run.fixed
}

struct Run<'a> {
    original: &'a Source,
    precedence: Precedence,
    budget: &'a Budget,
    /// The conflict at which the next search starts. Those before it, which nothing helped, are not
    /// tried again until all others have been.
    resume: usize,
    fixed: Fixed,
}

impl<'a> Run<'a> {
    fn new(original: &'a Source, precedence: Precedence, budget: &'a Budget) -> Self {
        let fixed = Fixed {
            text: original.text.clone(),
            steps: Vec::new(),
            guesses: Vec::new(),
            type_changes: None,
        };
        Self {
            original,
            precedence,
            budget,
            resume: 0,
            fixed,
        }
    }

    fn analysed(&self) -> Option<Analysed> {
        read(&self.original.with_text(&*self.fixed.text), &mut Vec::new()).map(analyse)
    }

    /// Whether the edits could be made, and changed the text.
    fn apply(&mut self, edits: &[Edit]) -> bool {
        let edited = layout::apply(&self.fixed.text, edits).filter(|text| *text != self.fixed.text);
        edited.map(|text| self.fixed.text = text).is_some()
    }

    fn take(&mut self, rewrite: Rewrite) -> bool {
        let is_applied = self.apply(&rewrite.edits);
        if is_applied {
            self.fixed.steps.push(rewrite.summary);
            self.fixed.guesses.extend(rewrite.guess);
        }
        is_applied
    }

    /// Accepts every conflict for now, if only the list in `fallback` keeps the file from being read.
    fn drop_faulty_list(&mut self) {
        if self.analysed().is_none()
            && let Some(edit) = set_field(&self.fixed.text, "fallback", "true")
            && self.apply(&[edit])
            && self.analysed().is_none()
        {
            self.fixed.text.clone_from(&self.original.text);
        }
    }

    fn mend_structure(&mut self) {
        while let Some(rewrite) = self.search(|run, rewriter| run.next_for_structure(rewriter))
            && self.take(rewrite)
        {}
    }

    /// What `find` finds in the text as it is now, where one token has to decide.
    fn search(&mut self, find: fn(&mut Self, &Rewriter) -> Option<Rewrite>) -> Option<Rewrite> {
        let source = self.original.with_text(&*self.fixed.text);
        self.budget.spend(source.text.len());
        let mut analysed = self.analysed()?;
        analysed.grammar.options.lookahead = 1;
        let conflicts = self.budget.unsettled(&analysed)?;
        find(
            self,
            &Rewriter::new(&source, &analysed, &conflicts, self.budget),
        )
    }

    fn next_for_structure(&self, rewriter: &Rewriter) -> Option<Rewrite> {
        let mut groups = structure::left_recursion(&rewriter.facts.analysed.sets);
        // A ladder is rewritten from its top.
        groups.sort_by_key(|group| Reverse(rewriter.ladder(rewriter.rule_of(group[0])).len()));
        let mend = |group: &Vec<_>| {
            rewriter
                .structure(group, self.precedence)
                .filter(Rewrite::is_exact)
        };
        groups.iter().find_map(mend)
    }

    fn next_for_any(&mut self, rewriter: &Rewriter) -> Option<Rewrite> {
        let causes: Vec<Vec<Conflict>> = entangled(rewriter.conflicts.to_vec());
        let start = causes.len().min(self.resume);
        let whole = (start..causes.len()).chain(0..start).find_map(|index| {
            self.resume = index;
            rewriter.conflict(&causes[index]).filter(Rewrite::is_exact)
        });
        whole
            .or_else(|| causes.iter().find_map(|cause| rewriter.partial(cause)))
            .or_else(|| self.next_for_structure(rewriter))
    }

    fn write_least_list(&mut self) {
        let mut step = None;
        while let Some(analysed) = self.analysed()
            && let Ok(rules) = conflicted_rules(&analysed, analysed.grammar.options.lookahead)
            && let Some(edit) =
                FallbackField::new(&self.fixed.text, &analysed.grammar).step_towards(&rules)
            && self.apply(&[edit])
        {
            step = Some(match rules.is_empty() {
                true => "remove `fallback`".to_owned(),
                false => format!("list {} in `fallback`", analysed.grammar.rule_list(rules)),
            });
        }
        self.fixed.steps.extend(step);
    }
}
