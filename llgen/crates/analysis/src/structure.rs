//! Faults that no lookahead can mend: rules that never end, and those that begin with themselves.

use std::collections::BTreeSet;

use super::graph;
use super::sets::{Sets, Tokens, derives};
use crate::bnf::{Bnf, Item, NonterminalId, Origin};
use llgen_model::id::IdVec;

/// Groups of nonterminals that can each begin with the others and with itself. Each is sorted, so
/// a group that has a rule has one first; a group of helpers alone is a loop over nothing.
pub fn left_recursion(sets: &Sets) -> Vec<Vec<NonterminalId>> {
    let mut groups = graph::components(&sets.starts_with);
    groups.retain(|group| group.len() > 1 || sets.starts_with[group[0]].contains(&group[0]));
    groups.iter_mut().for_each(|group| group.sort());
    groups.sort();
    groups
}

/// Groups of nonterminals that need one another for ever, each sorted. Those that derive no
/// sentence only because they use such a group are left out.
pub fn endless(bnf: &Bnf) -> Vec<Vec<NonterminalId>> {
    let productive = derives(bnf, Tokens::Any);
    let mut needs = bnf.mentions();
    for id in needs.ids() {
        needs[id].retain(|&inner| !productive[id] && !productive[inner]);
    }
    let mut groups = graph::components(&needs);
    groups.iter_mut().for_each(|group| group.sort());
    groups.retain(|group| {
        // Were everything outside the group productive, would it still have no way out?
        let is_inside = |item: &Item| {
            item.nonterminal()
                .is_some_and(|id| group.binary_search(&id).is_ok())
        };
        let mut alternatives = group
            .iter()
            .flat_map(|&id| &bnf.nonterminals[id].alternatives);
        !productive[group[0]] && alternatives.all(|a| a.items.iter().any(is_inside))
    });
    groups.sort();
    groups
}

/// Which nonterminals owe their conflicts to the faults above: those in a group, and the nullable
/// ones that a left-recursive group can pass over on its way round.
pub fn symptoms(bnf: &Bnf, sets: &Sets) -> IdVec<NonterminalId, bool> {
    let passes_over = sets.starts_with.map(|firsts| {
        let firsts = firsts.iter().copied();
        firsts.filter(|&first| sets.nullable[first]).collect()
    });
    let mut symptoms = graph::reachable(&passes_over, &left_recursion(sets).concat());
    for id in endless(bnf).concat() {
        symptoms[id] = true;
    }
    symptoms
}

/// Keeps one of the `cycles` that are the same written loop, in different uses of a template.
pub fn drop_repeated_loops(bnf: &Bnf, cycles: &mut Vec<Vec<NonterminalId>>) {
    let mut items = BTreeSet::new();
    cycles.retain(|cycle| {
        let head = &bnf.nonterminals[cycle[0]];
        // The loop itself may have the place of the use, but its item has its own.
        !matches!(head.origin, Origin::Loop | Origin::Item)
            || items.insert(head.alternatives[0].span)
    });
}
