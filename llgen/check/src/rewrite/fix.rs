//! Applies one rewrite after another, until the grammar is LL(1) or none helps.

use super::accept::FallbackField;
use super::layout;
use super::precedence::Precedence;
use super::rewriter::{Rewrite, Rewriter};
use super::trial::Budget;
use crate::decide::conflicted_rules;
use llgen_analysis::conflicts::entangled;
use llgen_analysis::{Analysed, structure};
use llgen_model::diagnostic::Edit;
use llgen_model::source::Source;
use llgen_reader::read::read;

/// Some seconds of work for an optimised program.
const WORK: usize = 20_000_000;

/// A grammar file after [`fix`]. It has the language that it had before.
pub struct Fixed {
    /// Outside the rewritten and inlined rules, it is the old text byte for byte.
    pub text: String,
    /// What was done, in order, each as an instruction: "left-factor `stmt`".
    pub steps: Vec<String>,
    /// Each precedence that had to be guessed, by example.
    pub guesses: Vec<String>,
}

/// A file that cannot be read comes back as it is. Check the result to learn what remains.
pub fn fix(source: &Source, precedence: Precedence) -> Fixed {
    let budget = Budget::new(WORK);
    let mut fixed = Fixed::unchanged(source);
    let mut resume = 0;
    while let Some(rewrite) = next(&fixed.source(), Goal::Ll1, precedence, &mut resume, &budget)
        && fixed.apply(&rewrite.edits)
    {
        fixed.steps.push(rewrite.summary);
        fixed.guesses.extend(rewrite.guess);
    }
    fixed
}

/// Removes left recursion, which no fallback can take, and leaves every conflict as it is written.
/// `fallback` then lists exactly the rules that have one.
pub fn accept(source: &Source, precedence: Precedence) -> Fixed {
    let budget = Budget::new(WORK);
    let mut fixed = Fixed::unchanged(source);
    while let Some(rewrite) = next(
        &fixed.source(),
        Goal::Structure,
        precedence,
        &mut 0,
        &budget,
    ) && fixed.apply(&rewrite.edits)
    {
        fixed.steps.push(rewrite.summary);
        fixed.guesses.extend(rewrite.guess);
    }
    let mut step = None;
    while let Some(grammar) = read(&fixed.source(), &mut Vec::new())
        && let analysed = Analysed::new(grammar)
        && let Ok(rules) = conflicted_rules(&analysed, analysed.grammar.options.lookahead)
        && let Some(edit) = FallbackField::new(&fixed.text, &analysed.grammar).step_towards(&rules)
        && fixed.apply(&[edit])
    {
        step = Some(match rules.is_empty() {
            true => "remove `fallback`".to_owned(),
            false => format!(
                "accept the conflicts in {}",
                analysed.grammar.rule_list(rules)
            ),
        });
    }
    fixed.steps.extend(step);
    fixed
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Goal {
    /// No left recursion, and no loop over nothing.
    Structure,
    Ll1,
}

impl Fixed {
    fn unchanged(source: &Source) -> Self {
        Self {
            text: source.text.clone(),
            steps: Vec::new(),
            guesses: Vec::new(),
        }
    }

    fn source(&self) -> Source {
        Source::new("", &*self.text)
    }

    /// Whether the edits could be made, and changed the text.
    fn apply(&mut self, edits: &[Edit]) -> bool {
        let edited = layout::apply(&self.text, edits).filter(|text| *text != self.text);
        edited.map(|text| self.text = text).is_some()
    }
}

/// The search starts at the conflict numbered `resume`, so that those before it, which nothing
/// helped, are not tried again until all others have been.
fn next(
    source: &Source,
    goal: Goal,
    precedence: Precedence,
    resume: &mut usize,
    budget: &Budget,
) -> Option<Rewrite> {
    let mut grammar = read(source, &mut Vec::new())?;
    grammar.options.lookahead = 1;
    let analysed = Analysed::new(grammar);
    let conflicts = budget.unsettled(&analysed)?;
    let rewriter = Rewriter::new(source, &analysed, &conflicts, budget);
    let is_exact = |rewrite: &Rewrite| rewrite.loss.is_none();

    let mut groups = structure::left_recursion(&analysed.sets);
    // A ladder is rewritten from its top.
    groups.sort_by_cached_key(|group| {
        std::cmp::Reverse(
            rewriter
                .ladder(analysed.bnf.nonterminals[group[0]].rule)
                .len(),
        )
    });
    if let Some(rewrite) = groups
        .iter()
        .find_map(|group| rewriter.structure(group, precedence).filter(is_exact))
    {
        return Some(rewrite);
    }
    if goal == Goal::Structure {
        return None;
    }
    let causes = entangled(conflicts);
    let start = causes.len().min(*resume);
    let whole = (start..causes.len()).chain(0..start).find_map(|index| {
        *resume = index;
        rewriter.conflict(&causes[index]).filter(is_exact)
    });
    whole.or_else(|| causes.iter().find_map(|cause| rewriter.partial(cause)))
}
