//! Decides which rules a speculating parser may parse again from their start.
//!
//! A wrong choice is mended by the innermost such rule that is still open when it shows. So the
//! rules with a conflict are among them. So are the items of lists, which keep a choice that shows
//! late from costing all the items before it.

use std::collections::BTreeSet;

use llgen_analysis::bnf::Origin;
use llgen_analysis::graph;
use llgen_model::grammar::RuleId;
use llgen_tables::Checked;

use super::choice::Choice;

pub fn rules(checked: &Checked) -> BTreeSet<RuleId> {
    let bnf = &checked.analysed.bnf;
    let decisions = checked.decisions.by_nonterminal.entries();
    let forked = decisions.filter(|(_, decision)| !Choice::contested(decision).is_empty());
    let forked = Vec::from_iter(forked.map(|(id, _)| id));

    let mentions = bnf.mentions();
    let mut users = bnf.nonterminals.map(|_| Vec::new());
    for (user, mentioned) in mentions.entries() {
        mentioned.iter().for_each(|&id| users[id].push(user));
    }
    let reaches_fork = graph::reachable(&users, &forked);
    let lists = bnf
        .nonterminals
        .entries()
        .filter(|(_, it)| matches!(it.origin, Origin::Loop | Origin::Item));
    let items = lists.flat_map(|(id, _)| &mentions[id]);
    let items = items.filter(|&&id| reaches_fork[id] && bnf.nonterminals[id].is_rule());
    forked
        .iter()
        .chain(items)
        .map(|&id| bnf.nonterminals[id].rule)
        .collect()
}
