//! Applies one rewrite after another, until the grammar is LL(1) or none helps.

use super::layout;
use super::rewriter::{Rewrite, Rewriter};
use super::trial::Budget;
use llgen_analysis::conflicts::entangled;
use llgen_analysis::{Analysed, structure};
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
}

/// A file that cannot be read comes back as it is. Check the result to learn what remains.
pub fn fix(source: &Source) -> Fixed {
    let budget = Budget::new(WORK);
    let mut fixed = Fixed {
        text: source.text.clone(),
        steps: Vec::new(),
    };
    let mut resume = 0;
    while let Some(rewrite) = next(&Source::new("", &*fixed.text), &mut resume, &budget)
        && let Some(text) = layout::apply(&fixed.text, &rewrite.edits)
    {
        fixed.text = text;
        fixed.steps.push(rewrite.summary);
    }
    fixed
}

/// The search starts at the conflict numbered `resume`, so that those before it, which nothing
/// helped, are not tried again until all others have been.
fn next(source: &Source, resume: &mut usize, budget: &Budget) -> Option<Rewrite> {
    let mut grammar = read(source, &mut Vec::new())?;
    grammar.options.lookahead = 1;
    let analysed = Analysed::new(grammar);
    let conflicts = budget.unsettled(&analysed)?;
    let rewriter = Rewriter::new(source, &analysed, &conflicts, budget);
    let is_exact = |rewrite: &Rewrite| rewrite.caveat.is_none();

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
        .find_map(|group| rewriter.structure(group).filter(is_exact))
    {
        return Some(rewrite);
    }
    let causes = entangled(conflicts);
    let start = causes.len().min(*resume);
    let whole = (start..causes.len()).chain(0..start).find_map(|index| {
        *resume = index;
        rewriter.conflict(&causes[index]).filter(is_exact)
    });
    whole.or_else(|| causes.iter().find_map(|cause| rewriter.partial(cause)))
}
