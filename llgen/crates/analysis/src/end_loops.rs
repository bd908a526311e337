//! Finds loops that could go round for ever at the end of the input.
//!
//! `$` consumes nothing, so at the end of the input it acts as `ε`. A loop over `$` is then left
//! recursion in the grammar with every `$` taken out.

use crate::bnf::{Bnf, Item, NonterminalId, Origin, Step, Term};
use crate::passage::{Doubt, admitted};
use crate::sets::Sets;
use crate::{Analysed, graph, structure};
use llgen_model::diagnostic::{Code, Diagnostic};
use llgen_model::grammar::TokenId;
use llgen_model::limits;

/// An error for each repeat or recursion that gets round through `$` alone.
pub fn check(analysed: &Analysed) -> Vec<Diagnostic> {
    let bnf = &analysed.bnf;
    let Some((at_end, mut cycles)) = find(analysed) else {
        return Vec::new();
    };
    cycles.retain(|cycle| bnf.nonterminals[cycle[0]].copy_of.is_none());
    structure::drop_repeated_loops(bnf, &mut cycles);
    cycles.truncate(limits::FAULTS_SHOWN);
    let explain = |cycle: &Vec<_>| explain(analysed, &at_end, cycle);
    cycles.iter().map(explain).collect()
}

/// The nonterminals on those ways round. Their conflicts are only symptoms.
pub fn members(analysed: &Analysed) -> Vec<NonterminalId> {
    find(analysed).map_or_else(Vec::new, |(_, cycles)| cycles.concat())
}

/// The sets at the end of the input and the cycles there, if the grammar has a `$`.
fn find(Analysed { bnf, sets, .. }: &Analysed) -> Option<(Sets, Vec<Vec<NonterminalId>>)> {
    if !bnf.alternatives().any(|(_, a)| a.items.iter().any(is_end)) {
        return None;
    }
    let at_end = Sets::new(&without_ends(bnf));
    let mut is_left_recursive = bnf.nonterminals.map(|_| false);
    for id in structure::left_recursion(sets).concat() {
        is_left_recursive[id] = true;
    }
    let mut cycles = structure::left_recursion(&at_end);
    cycles.retain(|cycle| !cycle.iter().any(|&id| is_left_recursive[id]));
    Some((at_end, cycles))
}

fn is_end(item: &Item) -> bool {
    item.term == Term::Token(TokenId::END)
}

/// The grammar as it acts at the end of the input. A guard that fails there bars the way as a
/// token does.
fn without_ends(bnf: &Bnf) -> Bnf {
    let fails = |id: NonterminalId| match bnf.nonterminals[id].origin {
        Origin::Step(Step::Guard(guard)) => admitted(bnf, &bnf.guards[guard], Doubt::Holds)
            .is_some_and(|it| !it.contains(TokenId::END)),
        _ => false,
    };
    let mut at_end = bnf.clone();
    for nonterminal in at_end.nonterminals.iter_mut() {
        for alternative in &mut nonterminal.alternatives {
            alternative.items.retain(|item| !is_end(item));
            for item in &mut alternative.items {
                if item.nonterminal().is_some_and(fails) {
                    item.term = Term::Token(TokenId::UNKNOWN);
                }
            }
        }
    }
    at_end
}

fn explain(analysed: &Analysed, at_end: &Sets, cycle: &[NonterminalId]) -> Diagnostic {
    let Analysed { grammar, bnf, .. } = analysed;
    let head = &bnf.nonterminals[cycle[0]];
    let rule = grammar.rule_list([head.rule]);
    let (subject, label) = match head.origin {
        Origin::Rule => (rule, "this can reach itself through `$` alone"),
        Origin::Operator => (
            format!("an operator of {rule}"),
            "an operator here can be `$` alone",
        ),
        _ => (
            format!("a repeat in {rule}"),
            "one turn of this can be `$` alone",
        ),
    };
    let title = format!("{subject} would loop for ever at the end of the input");
    let mut error = Diagnostic::new(Code::EmptyLoop, title).at(head.span, label);
    if let Some(end) = end_passed(analysed, at_end, cycle) {
        error = error.at(end.span, "this consumes nothing, so it matches again");
    }
    let help = match head.origin {
        Origin::Rule | Origin::Operator => "make it take a token on every way round",
        _ => {
            r"make every turn take a token, as in `(Name ('\n' | $))*`, or move `$` after the repeat"
        }
    };
    grammar.with_origin(error.help(help), head.expr)
}

/// A `$` that the way round `cycle` passes over.
fn end_passed<'a>(
    Analysed { bnf, sets, .. }: &'a Analysed,
    at_end: &Sets,
    cycle: &[NonterminalId],
) -> Option<&'a Item> {
    let needs_end = |id: NonterminalId| at_end.nullable[id] && !sets.nullable[id];
    let passes_over = (at_end.starts_with)
        .map(|firsts| firsts.iter().copied().filter(|&id| needs_end(id)).collect());
    let is_passed = graph::reachable(&passes_over, cycle);
    let mut alternatives = bnf.alternatives().filter(|&(id, _)| is_passed[id]);
    alternatives.find_map(|(_, alternative)| {
        let mut items = alternative.items.iter();
        items
            .find(|&&item| !at_end.is_nullable(&[item]))
            .filter(|item| is_end(item))
    })
}
