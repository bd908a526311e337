//! Describes rules that never end, rules that are never used, and greedy marks that starve.

use super::ways;
use llgen_analysis::bnf::{Item, NonterminalId};
use llgen_analysis::{Analysed, graph, greedy, structure};
use llgen_model::diagnostic::{Code, Diagnostic};

/// The most uses that are pointed at in one diagnostic.
const PLACES: usize = 6;

pub fn endless(analysed: &Analysed) -> Vec<Diagnostic> {
    let Analysed { grammar, bnf, .. } = analysed;
    let explain = |group: Vec<NonterminalId>| {
        let members = group
            .iter()
            .map(|&id| &bnf.nonterminals[id])
            .filter(|member| member.copy_of.is_none());
        let rules = Vec::from_iter(
            members
                .clone()
                .filter(|member| member.is_rule())
                .map(|member| member.rule),
        );
        let (label, object) = match rules.len() {
            1 => ("every alternative needs this rule again", "it"),
            _ => ("every alternative needs one of these rules again", "them"),
        };
        let mut diagnostic = Diagnostic::new(
            Code::EndlessRule,
            format!("{} can never end", grammar.rule_list(rules)),
        )
        .at(bnf.nonterminals[group[0]].span, label);
        let is_inside = |item: &&Item| {
            ways::named_rule(analysed, item).is_some_and(|id| group.binary_search(&id).is_ok())
        };
        let uses = members
            .flat_map(|member| &member.alternatives)
            .filter_map(|alternative| alternative.items.iter().find(is_inside));
        for used in uses.take(PLACES) {
            diagnostic = diagnostic.at(used.span, "needed here");
        }
        diagnostic
            .note(format!("no input of finite length matches {object}"))
            .help("add an alternative that stops, or make a use optional with `?`")
    };
    structure::endless(bnf).into_iter().map(explain).collect()
}

pub fn starved(analysed: &Analysed) -> Vec<Diagnostic> {
    let explain = |starved: greedy::Starved| {
        let rule = ways::rule(analysed, starved.owner);
        let tokens = |conjunction| {
            analysed
                .grammar
                .token_list(starved.tokens.iter(), conjunction)
        };
        let subject = match ways::named_rule(analysed, &starved.greedy) {
            Some(_) => "this ends in a greedy loop that",
            None => "this",
        };
        let error = Diagnostic::new(
            Code::GreedyLoop,
            format!("a greedy loop leaves nothing for what must follow it in {rule}"),
        )
        .at(
            starved.greedy.span,
            format!("{subject} takes every {}", tokens("and")),
        )
        .at(
            starved.follower.span,
            format!("so this never gets the {} that it needs", tokens("or")),
        )
        .note("a greedy loop gives nothing back, on any engine")
        .help("remove the `!`; the conflict that it hides is then explained");
        analysed.grammar.with_origin(error, starved.greedy.expr)
    };
    greedy::starved(&analysed.bnf, &analysed.sets)
        .into_iter()
        .map(explain)
        .collect()
}

/// One warning for each unused rule that no other unused rule accounts for.
pub fn unused(analysed: &Analysed) -> Vec<Diagnostic> {
    let Analysed { grammar, bnf, sets } = analysed;
    let mut accounted = sets.reachable.clone();
    if accounted.iter().all(|&reachable| reachable) {
        return Vec::new();
    }
    let uses = bnf.mentions();
    let mut found = Vec::new();
    for component in graph::components(&uses).into_iter().rev() {
        let mut pending = Vec::from_iter(component.into_iter().min());
        let mut rules = Vec::new();
        while let Some(id) = pending.pop() {
            let nonterminal = &bnf.nonterminals[id];
            if !std::mem::replace(&mut accounted[id], true) {
                rules.extend(nonterminal.is_rule().then_some(nonterminal.rule));
                pending.extend(uses[id].iter().rev());
            }
        }
        let Some((&top, below)) = rules.split_first() else {
            continue;
        };
        let mut warning = Diagnostic::new(
            Code::UnusedRule,
            format!("the rule {} is never used", grammar.rule_list([top])),
        )
        .at(
            grammar.rules[top].name.span,
            format!(
                "no parse that begins at {} reaches it",
                grammar.rule_list([grammar.start])
            ),
        );
        if !below.is_empty() {
            warning = warning.note(format!(
                "that leaves {} unused too",
                grammar.rule_list(below.iter().copied())
            ));
        }
        found.push(warning.help("use it in another rule, list it in `entries`, or remove it"));
    }
    found
}
