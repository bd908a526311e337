//! Where a descent parser speculates. Generated code and its model in [`crate::profile`] share this.
//!
//! A wrong choice is mended by the innermost *attempted* rule that is still open when it shows. So
//! the rules with a conflict are attempted. So are the items of lists, which keeps a choice that
//! shows late from costing all the items before it. A rule with no conflict of its own pays for that
//! only where it stands in a list.

use std::collections::BTreeMap;
use std::ops::Range;

use llgen_analysis::Analysed;
use llgen_analysis::bnf::{Bnf, Item, NonterminalId, Origin};
use llgen_analysis::decisions::Pick;
use llgen_analysis::graph;
use llgen_analysis::token_set::TokenSet;
use llgen_model::grammar::{Level, Role, RuleId};
use llgen_model::id::IdVec;
use llgen_runtime::__private::SetId;

use crate::brackets::Brackets;
use crate::{Checked, Tables};

pub struct Plan<'a> {
    checked: &'a Checked,
    speculates: bool,
    /// Whether a nonterminal can come to a choice that may turn out wrong.
    reaches_fork: IdVec<NonterminalId, bool>,
    /// There are none if the tokens depend on the parse.
    brackets: Vec<Brackets>,
    /// The rules that may be parsed again, each with the tokens that can follow an attempt.
    pub attempted: BTreeMap<RuleId, SetId>,
    /// The same for those that may be parsed again only as the items of lists.
    attempted_in_lists: BTreeMap<RuleId, SetId>,
}

impl<'a> Plan<'a> {
    /// It adds its sets to `tables`.
    pub fn new(checked: &'a Checked, tables: &mut Tables) -> Self {
        let Analysed { grammar, bnf, sets } = &checked.analysed;
        let mut plan = Self {
            checked,
            speculates: tables.features.speculates,
            reaches_fork: IdVec::default(),
            brackets: Vec::new(),
            attempted: BTreeMap::new(),
            attempted_in_lists: BTreeMap::new(),
        };
        let forked = Vec::from_iter(bnf.nonterminals.ids().filter(|&id| plan.speculates_at(id)));
        let mut users = bnf.nonterminals.map(|_| Vec::new());
        for (user, mentioned) in bnf.mentions().entries() {
            mentioned.iter().for_each(|&id| users[id].push(user));
        }
        plan.reaches_fork = graph::reachable(&users, &forked);
        if !forked.is_empty() && !tables.features.lists_tokens() {
            plan.brackets = Brackets::all(&checked.analysed, &users);
        }
        let items = Vec::from_iter(list_items(bnf).filter(|&id| plan.reaches_fork[id]));
        for id in forked.iter().copied().chain(items) {
            let rule = bnf.nonterminals[id].rule;
            let mut follow = sets.follow[rule.into()].clone();
            if grammar.rules[rule].is_operators() {
                follow.add_all(&sets.first[plan.operator(rule)]);
            }
            // The operands of operators are a list too, and the runtime calls the item of a stream.
            let is_everywhere = plan.speculates_at(id)
                || plan.attempted.contains_key(&rule)
                || grammar.rules[rule].is_operators()
                || grammar.stream().is_some_and(|stream| stream.item == rule);
            match is_everywhere {
                true => plan.attempted.insert(rule, tables.sets.add(follow)),
                false => plan
                    .attempted_in_lists
                    .insert(rule, tables.sets.add(follow)),
            };
        }
        plan
    }

    /// Whether some choice of `id` may turn out wrong.
    pub fn speculates_at(&self, id: NonterminalId) -> bool {
        let mut picks = self.checked.decisions.by_nonterminal[id].picks.keys();
        let is_open = |pick: &Pick| matches!(pick, Pick::Fork { is_ordered, .. } if !is_ordered);
        self.speculates && picks.any(is_open)
    }

    /// If the call of `rule` from an alternative of `id` has to be made an attempt, what can follow it.
    pub fn attempt_in(&self, id: NonterminalId, rule: RuleId) -> Option<SetId> {
        let follow = self.attempted_in_lists.get(&rule).copied();
        follow.filter(|_| is_list(&self.checked.analysed.bnf, id))
    }

    /// If each turn of the loop `id` has an attempted rule, that rule's index in the turn.
    pub fn list_item(&self, id: NonterminalId) -> Option<usize> {
        let nonterminals = &self.checked.analysed.bnf.nonterminals;
        let is_attempted = |item: &Item| {
            let own = item.nonterminal().map(|id| &nonterminals[id]);
            own.filter(|it| it.is_rule()).is_some_and(|it| {
                self.attempted.contains_key(&it.rule) || self.attempt_in(id, it.rule).is_some()
            })
        };
        let turn = &nonterminals[id].alternatives[0].items;
        is_list(&self.checked.analysed.bnf, id).then(|| turn.iter().position(is_attempted))?
    }

    /// The brackets among `items` whose choices are forgotten at the closer: each from the index
    /// of its opener to that of its closer, and none overlapping another.
    pub fn sealed(&self, items: &[Item]) -> Vec<Range<usize>> {
        let mut pairs = Vec::from_iter(self.brackets.iter().flat_map(|it| it.sure_pairs(items)));
        pairs.retain(|pair| {
            let mut inside = items[pair.clone()].iter().filter_map(Item::nonterminal);
            inside.any(|id| self.reaches_fork[id])
        });
        pairs.sort_by_key(|pair| pair.start);
        pairs.dedup_by(|later, earlier| later.start < earlier.end);
        pairs
    }

    /// The nonterminal that chooses the next operator of an `Operators` rule.
    pub fn operator(&self, rule: RuleId) -> NonterminalId {
        let operand = &self.checked.analysed.bnf.nonterminals[rule.into()].alternatives[0];
        let operator = operand.items.last().and_then(Item::nonterminal);
        operator.expect("an operand leads on to the operators")
    }

    /// The tokens that begin an operator of `level` in `rule`.
    pub fn beginnings(&self, rule: RuleId, level: Level) -> TokenSet {
        let Analysed { bnf, sets, .. } = &self.checked.analysed;
        let mut first = TokenSet::default();
        for alternative in &bnf.nonterminals[self.operator(rule)].alternatives {
            let role = alternative.production.map(|id| bnf.productions[id].1);
            if matches!(role, Some(Role::Operator(own, _)) if own == level) {
                first.add_all(&sets.first_of(&alternative.items));
            }
        }
        first
    }
}

fn is_list(bnf: &Bnf, id: NonterminalId) -> bool {
    matches!(bnf.nonterminals[id].origin, Origin::Loop | Origin::Item)
}

/// The rules that stand in lists.
fn list_items(bnf: &Bnf) -> impl Iterator<Item = NonterminalId> {
    let turns = bnf.alternatives().filter(move |&(id, _)| is_list(bnf, id));
    let items = turns.flat_map(|(_, turn)| turn.items.iter().filter_map(Item::nonterminal));
    items.filter(|&id| bnf.nonterminals[id].is_rule())
}
