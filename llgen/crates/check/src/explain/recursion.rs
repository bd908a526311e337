//! Describes what can go round without reading a token: left recursion, and loops over nothing.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet, VecDeque};

use super::help::offer;
use super::{Search, ways};
use crate::rewrite::{Budget, Precedence, Rewriter};
use llgen_analysis::bnf::{Alternative, Item, NonterminalId, Origin};
use llgen_analysis::follow::Use;
use llgen_analysis::{Analysed, structure};
use llgen_model::diagnostic::{Code, Diagnostic};
use llgen_model::grammar::{Fixity, Role, RuleId};
use llgen_model::source::Source;

/// The most steps of a cycle that are shown.
const STEPS: usize = 6;

pub fn explain(source: &Source, analysed: &Analysed, search: Search) -> Vec<Diagnostic> {
    let Analysed { grammar, bnf, sets } = analysed;
    let mut groups = structure::left_recursion(sets);
    if groups.is_empty() {
        return Vec::new();
    }
    // A rule with no way out is reported as that, and has no rewrite.
    let endless = BTreeSet::from_iter(structure::endless(bnf).concat());
    groups.retain(|group| !group.iter().any(|id| endless.contains(id)));
    structure::drop_repeated_loops(bnf, &mut groups);

    let budget = Budget::for_advice(source);
    let conflicts = match search {
        Search::None => Vec::new(),
        Search::All | Search::Only(_) => budget.unsettled(analysed).unwrap_or_default(),
    };
    let rewriter = Rewriter::new(source, analysed, &conflicts, &budget);
    let rule_of = |group: &[NonterminalId]| bnf.nonterminals[group[0]].rule;
    groups.sort_by_key(|group| Reverse(rewriter.ladder(rule_of(group)).len()));

    let by_first = BTreeMap::from_iter(groups.iter().map(|group| (group[0], group)));
    let mut found = Vec::new();
    // What an earlier diagnostic has spoken for: lower rungs, and rules with empty operators.
    let (mut rungs, mut operators) = (BTreeSet::new(), BTreeSet::new());
    for group in &groups {
        let first = &bnf.nonterminals[group[0]];
        let mut members = group.iter().map(|&id| &bnf.nonterminals[id]);
        let with_empty_operator = members.find(|member| {
            member
                .alternatives
                .iter()
                .any(|a| is_empty_operator(analysed, a))
        });
        if rungs.contains(&group[0])
            || with_empty_operator.is_some_and(|member| !operators.insert(member.rule))
        {
            continue;
        }
        let (mut diagnostic, advice) = if let Some(member) = with_empty_operator {
            let advice = "every operator is optional already: make it match at least one token";
            (empty_operators(analysed, member.rule), advice)
        } else if first.origin == Origin::Rule {
            let advice = "write `a → a x | y` as the loop `y x*`, or an expression as `Operators`";
            (left_recursion(analysed, group), advice)
        } else {
            (
                empty_loop(analysed, group),
                "make each round match at least one token",
            )
        };
        let is_searched = search.covers(&diagnostic);
        let find = |precedence| {
            is_searched
                .then(|| rewriter.structure(group, precedence))
                .flatten()
        };
        let rewrite = find(Precedence::LoosestFirst);

        if first.origin == Origin::Rule && with_empty_operator.is_none() {
            let is_replaced = |&rule: &RuleId| match &rewrite {
                Some(rewrite) => rewrite.removes(grammar.rules[rule].span),
                None => !is_searched,
            };
            let replaced = rewriter
                .ladder(first.rule)
                .into_iter()
                .skip(1)
                .filter(is_replaced);
            for below in replaced.filter_map(|rule| by_first.get(&rule.into())) {
                rungs.insert(below[0]);
                diagnostic
                    .places
                    .push(left_recursion(analysed, below).places.swap_remove(0));
            }
        }
        let Some(rewrite) = rewrite else {
            found.push(diagnostic.help(advice));
            continue;
        };
        let other_order = rewrite.guess.as_ref().and_then(|guess| {
            find(Precedence::TightestFirst).filter(|other| other.guess.as_ref() != Some(guess))
        });
        diagnostic = offer(diagnostic, rewrite);
        found.push(other_order.into_iter().fold(diagnostic, offer));
    }
    found
}

fn is_empty_operator(Analysed { bnf, sets, .. }: &Analysed, alternative: &Alternative) -> bool {
    let role = alternative.production.map(|id| bnf.productions[id].1);
    matches!(
        role,
        Some(Role::Operator(_, Fixity::Prefix | Fixity::Postfix))
    ) && sets.is_nullable(&alternative.items[..alternative.items.len() - 1])
}

fn empty_operators(analysed: &Analysed, rule: RuleId) -> Diagnostic {
    let name = analysed.grammar.rule_list([rule]);
    let error = Diagnostic::new(
        Code::EmptyLoop,
        format!("an operator of {name} can repeat without reading a token"),
    );
    let own = analysed
        .bnf
        .nonterminals
        .iter()
        .filter(|nonterminal| nonterminal.rule == rule);
    let empty = own
        .flat_map(|nonterminal| &nonterminal.alternatives)
        .filter(|a| is_empty_operator(analysed, a));
    let spans = BTreeSet::from_iter(empty.map(|operator| operator.span));
    spans
        .into_iter()
        .fold(error, |error, span| error.at(span, "this can be empty"))
}

fn empty_loop(analysed: &Analysed, group: &[NonterminalId]) -> Diagnostic {
    let first = &analysed.bnf.nonterminals[group[0]];
    let label = match group
        .iter()
        .any(|&id| analysed.bnf.nonterminals[id].origin == Origin::Separator)
    {
        true => "both its item and its separator can be empty",
        false => "what it repeats can be empty",
    };
    let rule = ways::rule(analysed, group[0]);
    let error = Diagnostic::new(
        Code::EmptyLoop,
        format!("a loop in {rule} can go round without reading a token"),
    )
    .at(first.span, label);
    analysed.grammar.with_origin(error, first.expr)
}

fn left_recursion(analysed: &Analysed, group: &[NonterminalId]) -> Diagnostic {
    let bnf = &analysed.bnf;
    let rule = ways::rule(analysed, group[0]);
    let mut diagnostic = Diagnostic::new(Code::LeftRecursion, format!("{rule} is left-recursive"));
    let cycle = cycle(analysed, group);
    let calls = cycle
        .iter()
        .filter_map(|used| Some((used, ways::named_rule(analysed, used.item(bnf))?)));
    let mut names = vec![rule.clone()];
    for (count, (used, inner)) in calls.enumerate() {
        let (outer, name) = (
            ways::rule(analysed, used.owner),
            ways::rule(analysed, inner),
        );
        if count < STEPS {
            let object = if outer == name { "itself" } else { &name };
            diagnostic = diagnostic.at(
                used.item(bnf).span,
                format!("{outer} can begin with {object}"),
            );
            names.push(name);
        } else if inner == group[0] {
            names.extend(["…".to_owned(), name]);
        }
    }
    for used in cycle.iter().filter(|used| used.item > 0).take(STEPS) {
        let before = used.before(bnf);
        let (first, last) = (before[0], before[used.item - 1]);
        // Parts of a template do not stand side by side in the file.
        let is_plain = |item: Item| analysed.grammar.expansion(item.expr).is_none();
        let span = if is_plain(first) && is_plain(last) {
            first.span.to(last.span)
        } else {
            last.span
        };
        diagnostic = diagnostic.at(span, "this can be empty");
    }
    if let Some(used) = cycle
        .iter()
        .find(|used| analysed.grammar.expansion(used.item(bnf).expr).is_some())
    {
        diagnostic = analysed
            .grammar
            .with_origin(diagnostic, used.item(bnf).expr);
    }
    if names.len() > 2 {
        diagnostic = diagnostic.note(format!("the cycle is {}", names.join(" → ")));
    }
    diagnostic.note(format!("a top-down parser would enter {rule} again and again without reading a token, even with `fallback`"))
}

/// A shortest way from the first of `group` round to itself, through what each can begin with.
fn cycle(Analysed { bnf, sets, .. }: &Analysed, group: &[NonterminalId]) -> Vec<Use> {
    let mut reached_by = BTreeMap::new();
    let mut pending = VecDeque::from([group[0]]);
    while let Some(owner) = pending.pop_front() {
        for (alternative, body) in bnf.nonterminals[owner].alternatives.iter().enumerate() {
            for (item, used) in sets.leading(&body.items).iter().enumerate() {
                if let Some(inner) = used
                    .nonterminal()
                    .filter(|id| group.binary_search(id).is_ok())
                {
                    reached_by.entry(inner).or_insert_with(|| {
                        pending.push_back(inner);
                        Use {
                            owner,
                            alternative,
                            item,
                        }
                    });
                }
            }
        }
    }
    let earlier = |used: &Use| (used.owner != group[0]).then(|| reached_by[&used.owner]);
    let mut cycle = Vec::from_iter(std::iter::successors(Some(reached_by[&group[0]]), earlier));
    cycle.reverse();
    cycle
}
