//! Gathers the conflicts that one mistake causes.

use std::collections::BTreeMap;

use llgen_analysis::bnf::{Item, NonterminalId, Origin};
use llgen_analysis::conflicts::{Conflict, entangled};
use llgen_analysis::follow::{Use, Uses};
use llgen_analysis::{Analysed, graph};
use llgen_model::grammar::ExprId;
use llgen_model::id::IdVec;
use llgen_model::limits;

/// What conflicts of different nonterminals can have in common.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Culprit {
    /// The item that follows them with a token of their own.
    Follower(ExprId),
    /// A ring of rules that end in one another, named by a member. It leaves every loop on it
    /// unable to tell its own next round from that of an outer one.
    Ring(NonterminalId),
}

/// The first causes in file order, as many as the limits allow, and the number of choices left over.
pub fn gather(
    analysed: &Analysed,
    uses: &Uses,
    conflicts: Vec<Conflict>,
) -> (Vec<Vec<Conflict>>, usize) {
    let Analysed { bnf, sets, .. } = analysed;
    let mut ring = bnf.nonterminals.ids().collect::<IdVec<NonterminalId, _>>();
    for component in graph::components(&sets.ends) {
        component.iter().for_each(|&id| ring[id] = component[0]);
    }
    let culprit = |conflict: &Conflict| {
        let id = conflict.nonterminal;
        let nonterminal = &bnf.nonterminals[id];
        let rivals = conflict
            .alternatives
            .iter()
            .map(|&index| &nonterminal.alternatives[index].items);
        let beginners = rivals
            .clone()
            .filter(|items| sets.first_of(items).meets(&conflict.tokens));
        if beginners.count() > 1 || rivals.filter(|items| sets.is_nullable(items)).count() > 1 {
            return None;
        }
        let ends_before = |used: &Use| {
            let before = used.before(bnf).last().and_then(Item::nonterminal);
            before.is_some_and(|before| ring[before] == ring[id])
        };
        let is_loop = matches!(nonterminal.origin, Origin::Loop | Origin::Separator);
        if is_loop && uses.of(id).iter().any(ends_before) {
            return Some(Culprit::Ring(ring[id]));
        }
        let (site, _) = uses.nearest(id, &conflict.tokens, |_| 1, |_| 0)?;
        Some(Culprit::Follower(site.follower.expr))
    };

    let mut choices = entangled(conflicts);
    choices.sort_by_key(|choice| bnf.nonterminals[choice[0].nonterminal].span.start);
    let mut choices = choices.into_iter();
    let mut causes = Vec::<Vec<Conflict>>::new();
    let mut known = BTreeMap::new();
    // Explaining one cause can take a walk through the whole grammar.
    let items: usize = bnf.alternatives().map(|(_, body)| body.items.len()).sum();
    let most = (limits::EXPLANATION_WORK / items.max(1)).clamp(1, limits::FAULTS_SHOWN);
    while causes.len() < most
        && let Some(choice) = choices.next()
    {
        let index =
            culprit(&choice[0]).map(|culprit| *known.entry(culprit).or_insert(causes.len()));
        match index.and_then(|index| causes.get_mut(index)) {
            Some(cause) => cause.extend(choice),
            None => causes.push(choice),
        }
    }
    (causes, choices.len())
}
