//! Gathers the conflicts that one mistake causes.

use std::collections::BTreeMap;

use llgen_analysis::bnf::{Item, NonterminalId, Origin};
use llgen_analysis::conflicts::{Conflict, entangled};
use llgen_analysis::follow::{Use, Uses};
use llgen_analysis::{Analysed, graph};
use llgen_model::grammar::TokenId;
use llgen_model::id::IdVec;
use llgen_model::limits;
use llgen_model::span::Span;

/// What conflicts of different nonterminals can have in common.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Culprit {
    /// The item that follows them with a token of their own. It goes by its place, which all uses
    /// of a template share.
    Follower(Span),
    /// Alternatives in a template or an inline rule, which are rivals in several of its uses.
    Written {
        places: Vec<Span>,
        /// What they share, or `None` if they begin with one symbol and so are rivals in any use.
        tokens: Option<Vec<TokenId>>,
    },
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
    let Analysed { grammar, bnf, sets } = analysed;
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
        let empties = rivals.clone().filter(|items| sets.is_nullable(items));
        if beginners.count() > 1 || empties.count() > 1 {
            grammar.expansion(nonterminal.expr)?;
            let heads = Vec::from_iter(rivals.map(|items| items.first().map(|item| item.term)));
            let begin_alike = heads.iter().all(|&head| head == heads[0]);
            let place = |&index: &usize| nonterminal.alternatives[index].span;
            return Some(Culprit::Written {
                places: conflict.alternatives.iter().map(place).collect(),
                tokens: (!begin_alike).then(|| conflict.tokens.iter().collect()),
            });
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
        Some(Culprit::Follower(site.follower.span))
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
