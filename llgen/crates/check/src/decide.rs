//! Makes the parser's decisions within the limits, and finds the rules that are left with conflicts.

use std::collections::BTreeSet;

use llgen_analysis::Analysed;
use llgen_analysis::bnf::NonterminalId;
use llgen_analysis::combinations::Combinations;
use llgen_analysis::conflicts::excessive_overlap;
use llgen_analysis::decisions::{Decisions, decide};
use llgen_analysis::soft_keywords::contests;
use llgen_model::diagnostic::{Code, Diagnostic};
use llgen_model::grammar::{Engine, Fallback, Grammar, Inherited, RuleId};
use llgen_model::limits;

/// Analyses `grammar`. If its own settings leave a conflict, it takes on those of its included files.
pub fn analyse(grammar: Grammar) -> Analysed {
    let mut analysed = Analysed::new(grammar);
    let Inherited {
        lookahead,
        mut fallback,
    } = std::mem::take(&mut analysed.grammar.options.inherited);
    let own = &analysed.grammar.options;
    fallback.retain(|&rule, _| !own.fallback.accepts(rule));
    let adds_something = lookahead > own.lookahead || !fallback.is_empty();
    if !adds_something || own.engine == Engine::Backtrack || accepts_all_conflicts(&analysed) {
        return analysed;
    }
    let own = &mut analysed.grammar.options;
    own.lookahead = own.lookahead.max(lookahead);
    match &mut own.fallback {
        Fallback::Rules(listed) => listed.append(&mut fallback),
        Fallback::None if !fallback.is_empty() => own.fallback = Fallback::Rules(fallback),
        Fallback::None | Fallback::All => {}
    }
    analysed
}

fn accepts_all_conflicts(analysed: &Analysed) -> bool {
    let Analysed { grammar, bnf, .. } = analysed;
    decisions(analysed, grammar.options.lookahead).is_ok_and(|decisions| {
        let choices = decisions
            .unsettled
            .iter()
            .map(|(conflict, _)| conflict.nonterminal);
        let mut rules = choices.map(|id| bnf.nonterminals[id].rule);
        rules.all(|rule| grammar.options.fallback.accepts(rule))
    })
}

/// The least list for `fallback`: the rules with a conflict that `lookahead` tokens do not settle.
/// Nothing is explained and no rewrite is sought. The error is a limit that the grammar passes.
pub fn conflicted_rules(
    analysed: &Analysed,
    lookahead: usize,
) -> Result<BTreeSet<RuleId>, Diagnostic> {
    Ok(least_list(analysed, &decisions(analysed, lookahead)?))
}

/// The rules that own the unsettled conflicts. An inline rule or a template is written out where it
/// is used, so a conflict in it belongs to each rule in which it arises.
///
/// A fallback also lets a soft keyword be read both ways, so a rule that is accepted now and has
/// such a choice stays on the list.
pub(crate) fn least_list(analysed: &Analysed, decisions: &Decisions) -> BTreeSet<RuleId> {
    let Analysed { grammar, bnf, sets } = analysed;
    let owner = |id: NonterminalId| bnf.nonterminals[id].rule;
    let choices = decisions
        .unsettled
        .iter()
        .map(|(conflict, _)| conflict.nonterminal);
    let mut rules = BTreeSet::from_iter(choices.map(owner));
    let contested = || {
        BTreeSet::from_iter(
            contests(bnf, sets)
                .iter()
                .map(|contest| owner(contest.choice)),
        )
    };
    match &grammar.options.fallback {
        Fallback::None => {}
        Fallback::All if !rules.is_empty() => {}
        Fallback::All => rules = contested(),
        Fallback::Rules(listed) => {
            let contested = contested();
            rules.extend(
                listed
                    .keys()
                    .copied()
                    .filter(|rule| contested.contains(rule)),
            );
            if rules.is_empty() {
                rules = contested;
            }
        }
    }
    rules
}

/// Decides with up to `k` tokens. The error is a limit that the grammar passes.
pub(crate) fn decisions(
    Analysed { bnf, sets, .. }: &Analysed,
    k: usize,
) -> Result<Decisions, Diagnostic> {
    if !bnf.guards.is_empty()
        && let Err(id) = Combinations::new(bnf)
    {
        return Err(Diagnostic::new(
            Code::LimitExceeded,
            "too many combinations of flags can occur",
        )
        .at(
            bnf.nonterminals[id].span,
            format!(
                "the limit of {} symbols is passed here",
                limits::FLAG_COPIES
            ),
        )
        .note("each symbol counts once for every further combination that reaches it")
        .help("turn a flag off where it no longer matters, as in `'(' expr[-no_in] ')'`"));
    }
    if let Some(id) = excessive_overlap(bnf, sets) {
        let title = format!("the Predict sets overlap over {} times", limits::OVERLAP);
        return Err(Diagnostic::new(Code::LimitExceeded, title)
            .at(bnf.nonterminals[id].span, "the limit is passed here")
            .note("a token counts for each alternative that it predicts beyond the first")
            .help("left-factor the alternatives that begin alike"));
    }
    let decisions = decide(bnf, sets, k).map_err(|id| {
        Diagnostic::new(
            Code::LimitExceeded,
            format!("the lookahead sets for {k} tokens are too large"),
        )
        .at(
            bnf.nonterminals[id].span,
            "the limit is passed at this choice",
        )
        .help("left-factor the alternatives that begin alike, or lower `lookahead`")
    })?;
    if let Some(id) = decisions.excessive_cells() {
        let title = format!("the table would have over {} cells", limits::TABLE_CELLS);
        return Err(Diagnostic::new(Code::LimitExceeded, title)
            .at(bnf.nonterminals[id].span, "the limit is passed here")
            .note("each choice has a cell for every token in its FIRST set"));
    }
    Ok(decisions)
}
