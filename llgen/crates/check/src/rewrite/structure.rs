//! Chooses the rewrite for left recursion, or for a loop over nothing.

use super::draft::Draft;
use super::faults::{Tally, has_lost};
use super::precedence::{self, Precedence};
use super::rewriter::{Rewrite, Rewriter};
use super::{exprs, operators, recursion};
use llgen_analysis::Analysed;
use llgen_analysis::bnf::{NonterminalId, Origin};
use llgen_model::grammar::{ExprId, Fixity, Production, Role, RuleId};

/// How many rules of a cycle are tried as the one that takes the loop.
const HEADS: usize = 4;

impl Rewriter<'_> {
    /// The rules that describe one expression, level by level, from `top` down.
    pub fn ladder(&self, top: RuleId) -> Vec<RuleId> {
        operators::ladder(&self.facts, top)
            .iter()
            .map(|rung| rung.rule)
            .collect()
    }

    /// Mends one group of `structure::left_recursion`. The first rewrite that leaves no conflict
    /// wins, or else the one that leaves fewest.
    pub fn structure(&self, group: &[NonterminalId], precedence: Precedence) -> Option<Rewrite> {
        let mut best: Option<(usize, Rewrite)> = None;
        for plan in self.plans(group, precedence) {
            let Some((mut rewrite, after)) = self.attempt(|draft| self.carry_out(&plan, draft))
            else {
                continue;
            };
            if !has_lost(
                &self.before.structure,
                &after.faults.structure,
                &self.members(group),
            ) {
                continue;
            }
            match &plan {
                Plan::Extend(..) => return Some(rewrite),
                Plan::Loop(order) => {
                    rewrite.loss = order.iter().find_map(|&rule| self.non_assoc_loss(rule));
                }
                _ => {}
            }
            rewrite.uncovers_conflicts = !has_lost(
                &self.before.conflicts,
                &after.faults.conflicts,
                &Tally::new(),
            );
            if !rewrite.uncovers_conflicts {
                return Some(rewrite);
            }
            let left = after.faults.conflicts.values().sum();
            if best.as_ref().is_none_or(|(least, _)| left < *least) {
                best = Some((left, rewrite));
            }
        }
        best.map(|(_, rewrite)| rewrite)
    }

    fn plans(&self, group: &[NonterminalId], precedence: Precedence) -> Vec<Plan> {
        let Analysed { grammar, bnf, .. } = self.facts.analysed;
        let members = group.iter().map(|&id| &bnf.nonterminals[id]);
        let rules = members.clone().filter(|member| member.is_rule());
        let mut rules: Vec<_> = rules.map(|member| member.rule).collect();
        let first = &bnf.nonterminals[group[0]];
        let mut plans = match rules[..] {
            [] if matches!(first.origin, Origin::Rule | Origin::Operator) => {
                vec![Plan::FillOperators(first.rule)]
            }
            [] => vec![Plan::FillLoop(
                first.rule,
                members.map(|member| member.expr).collect(),
            )],
            [rule] if grammar.rules[rule].is_operators() => vec![Plan::FillOperators(rule)],
            [rule] => vec![
                Plan::Extend(rule, "Extend("),
                Plan::Extend(rule, "Extend(operand: "),
                Plan::Ladder(rule),
                Plan::Flat(rule, precedence),
            ],
            _ => Vec::new(),
        };
        // The rule that is used most is the likeliest hub of the cycle.
        let weight = |rule: RuleId| {
            (
                grammar.rules[rule].is_operators(),
                self.facts.uses.of(rule.into()).len(),
            )
        };
        rules.sort_by_key(|&rule| (weight(rule), std::cmp::Reverse(rule)));
        for _ in 0..rules.len().min(HEADS) {
            plans.push(Plan::Loop(rules.clone()));
            rules.rotate_right(1);
        }
        plans
    }

    fn carry_out(&self, plan: &Plan, draft: &mut Draft) -> Option<String> {
        Some(match *plan {
            Plan::FillLoop(rule, ref parts) => {
                recursion::fill_loop(draft, rule, parts)?;
                format!(
                    "make each round of the loop in {} match something",
                    self.names([rule])
                )
            }
            Plan::FillOperators(rule) => {
                recursion::fill_operators(draft, rule)?;
                format!(
                    "make each operator of {} match something",
                    self.names([rule])
                )
            }
            Plan::Extend(rule, opening) => {
                // The trial fails unless an included file has such a rule.
                self.facts.source.included_paths().next()?;
                let is_itself = |own: &Production| exprs::as_rule(&own.body) == Some(rule);
                let mut others = draft.productions(rule).to_vec();
                others.remove(others.iter().position(is_itself)?);
                draft.changed.insert(rule, others);
                draft.extension = Some((rule, opening));
                format!("use `Extend` to add to the included {}", self.names([rule]))
            }
            Plan::Ladder(rule) => {
                let rungs = operators::ladder(&self.facts, rule);
                operators::from_ladder(draft, &rungs)?;
                format!(
                    "write {} as one `Operators` rule",
                    self.names(rungs.iter().map(|rung| rung.rule))
                )
            }
            Plan::Flat(rule, precedence) => {
                operators::from_flat(draft, rule, precedence)?;
                let name = self.names([rule]);
                let end = match precedence {
                    Precedence::LoosestFirst => "loosest",
                    Precedence::TightestFirst => "tightest",
                };
                draft.guess =
                    precedence::example(draft.grammar, draft.productions(rule)).map(|example| {
                        format!("{name} does not say how its operators group: {example}")
                    });
                format!("write {name} as an `Operators` rule, with its first operator the {end}")
            }
            Plan::Loop(ref order) => {
                recursion::remove(draft, order)?;
                let names = self.names(draft.changed.keys().copied());
                match draft
                    .changed
                    .keys()
                    .all(|&rule| draft.grammar.rules[rule].is_operators())
                {
                    true => format!("move what follows {names} to a `Postfix` level"),
                    false => format!("write {names} as a loop"),
                }
            }
        })
    }

    fn members(&self, group: &[NonterminalId]) -> Tally<String> {
        let analysed = self.facts.analysed;
        let mut members = Tally::new();
        for &id in group {
            let rule = &analysed.grammar.rules[analysed.bnf.nonterminals[id].rule];
            *members.entry(rule.name.text.clone()).or_default() += 1;
        }
        members
    }

    /// An operand that becomes an operator no longer shields its inside from a `NonAssoc` level.
    pub(super) fn non_assoc_loss(&self, rule: RuleId) -> Option<String> {
        let mut productions = self.facts.analysed.grammar.rules[rule].productions.iter();
        let has_level = productions.any(|p| matches!(p.role, Role::Operator(_, Fixity::NonAssoc)));
        has_level
            .then(|| "`NonAssoc` operators can then no longer be chained through it".to_owned())
    }
}

enum Plan {
    FillLoop(RuleId, Vec<ExprId>),
    FillOperators(RuleId),
    /// For `a → a | x`, where the inner `a` is meant to be the one that this replaces.
    Extend(RuleId, &'static str),
    Ladder(RuleId),
    Flat(RuleId, Precedence),
    /// The rules of a cycle, with the one that takes the loop last.
    Loop(Vec<RuleId>),
}
