//! Chooses the rewrite for conflicts that share a cause.

use std::collections::{BTreeMap, BTreeSet};

use super::draft::Draft;
use super::exprs;
use super::factor::{Factoring, Style};
use super::faults::{Tally, conflict_tally, has_lost};
use super::operators;
use super::rewriter::{Rewrite, Rewriter};
use super::trial::Outcome;
use llgen_analysis::Analysed;
use llgen_analysis::bnf::{NonterminalId, Origin};
use llgen_analysis::conflicts::Conflict;
use llgen_analysis::follow::Site;
use llgen_analysis::token_set::TokenSet;
use llgen_model::grammar::{ExprKind, RuleId};

/// The most sequences or choices that one rewrite may factor.
const SITES: usize = 8;

impl Rewriter<'_> {
    /// A rewrite that removes all of `cause` and brings no new fault. It says what input it loses.
    pub fn conflict(&self, cause: &[Conflict]) -> Option<Rewrite> {
        let rule = self.rule_of(cause[0].nonterminal);
        let lifted = || {
            let origin = self.facts.analysed.bnf.nonterminals[cause[0].nonterminal].origin;
            let rewrite = self.removing(cause, |draft| {
                (origin == Origin::Operator)
                    .then(|| operators::lift_open_operands(draft, rule))??;
                Some(format!(
                    "make what ends in {} a prefix operator, on the loosest level",
                    self.names([rule])
                ))
            })?;
            let remark =
                "it then takes everything to its right; a tighter level makes it bind like a cast";
            Some(Rewrite {
                remarks: vec![remark.to_owned()],
                loss: self.non_assoc_loss(rule).or(rewrite.loss),
                ..rewrite
            })
        };
        let factored =
            |cause, style| self.removing(cause, |draft| self.factor(draft, cause, style));
        let straightened =
            |style| self.removing(cause, |draft| self.straighten(draft, cause, style));
        let with_twins = self.with_twins(cause);
        factored(cause, Style::Plain)
            .or_else(|| self.removing(cause, |draft| self.drop_needless(draft, cause)))
            .or_else(|| factored(with_twins.as_ref()?, Style::Unfolding))
            .or_else(|| factored(cause, Style::Unfolding))
            .or_else(|| factored(cause, Style::Deep))
            .or_else(lifted)
            .or_else(|| straightened(Style::Unfolding))
            .or_else(|| straightened(Style::Deep))
    }

    /// Takes out a prefix that is in plain sight, even if the conflict only moves behind it.
    pub fn partial(&self, cause: &[Conflict]) -> Option<Rewrite> {
        let (rewrite, after) = self.attempt(|draft| self.factor(draft, cause, Style::Plain))?;
        let total = |tally: &Tally<_>| tally.values().sum::<usize>();
        let is_no_worse = has_lost(
            &self.before.structure,
            &after.faults.structure,
            &Tally::new(),
        ) && total(&after.faults.conflicts) <= total(&self.before.conflicts);
        if !is_no_worse || self.lexing_loss(&rewrite.edits, &after.analysed).is_some() {
            return None;
        }
        self.with_type_changes(rewrite, &after.analysed)
    }

    /// `cause` and the conflicts elsewhere between the very same rules, if there are any. Mending
    /// them together lets those rules be shortened, where they would otherwise be copied.
    fn with_twins(&self, cause: &[Conflict]) -> Option<Vec<Conflict>> {
        let bnf = &self.facts.analysed.bnf;
        let rules = |conflict: &Conflict| {
            let alternatives = &bnf.nonterminals[conflict.nonterminal].alternatives;
            let lone_rule = |&index: &usize| match &alternatives[index].items[..] {
                [only] => only
                    .nonterminal()
                    .filter(|&id| bnf.nonterminals[id].is_rule()),
                _ => None,
            };
            conflict
                .alternatives
                .iter()
                .map(lone_rule)
                .collect::<Option<BTreeSet<_>>>()
        };
        let own = cause.iter().map(rules).collect::<Option<Vec<_>>>()?;
        let is_twin = |other: &&Conflict| rules(other).is_some_and(|rules| own.contains(&rules));
        let all = Vec::from_iter(self.conflicts.iter().filter(is_twin).cloned());
        (cause.len() < all.len() && all.len() <= SITES).then_some(all)
    }

    pub(super) fn removing(
        &self,
        cause: &[Conflict],
        change: impl FnOnce(&mut Draft) -> Option<String>,
    ) -> Option<Rewrite> {
        self.removing_with_outcome(cause, change)
            .map(|(rewrite, _)| rewrite)
    }

    pub(super) fn removing_with_outcome(
        &self,
        cause: &[Conflict],
        change: impl FnOnce(&mut Draft) -> Option<String>,
    ) -> Option<(Rewrite, Outcome)> {
        let (mut rewrite, after) = self.attempt(|draft| {
            let summary = change(draft)?;
            draft.rehouse_inlined_rules();
            Some(summary)
        })?;
        let gone = conflict_tally(self.facts.analysed, cause, &BTreeMap::new());
        let passes = has_lost(
            &self.before.structure,
            &after.faults.structure,
            &Tally::new(),
        ) && has_lost(&self.before.conflicts, &after.faults.conflicts, &gone);
        if !passes {
            return None;
        }
        rewrite.loss = self.lexing_loss(&rewrite.edits, &after.analysed);
        Some((self.with_type_changes(rewrite, &after.analysed)?, after))
    }

    fn factor(&self, draft: &mut Draft, cause: &[Conflict], style: Style) -> Option<String> {
        let Analysed { bnf, sets, .. } = self.facts.analysed;
        let choices = Some(rivals(cause)).filter(|choices| choices.len() <= SITES)?;
        let mut begin_alike = false;
        draft.keep_variant_names();
        for (id, rivals) in &choices {
            let alternatives = &bnf.nonterminals[*id].alternatives;
            let bodies = rivals.iter().map(|&index| &alternatives[index].items);
            let empty = bodies
                .clone()
                .filter(|items| sets.is_nullable(items))
                .count();
            let beginners = bodies.filter(|items| sets.first_of(items).meets(&tokens(cause, *id)));
            begin_alike = beginners.count() > 1;
            if !begin_alike && empty < 2 {
                return None;
            }
            self.factor_one(draft, *id, rivals, style)?;
        }
        let name = self.names(BTreeSet::from_iter(
            choices.iter().map(|&(id, _)| self.rule_of(id)),
        ));
        Some(match begin_alike {
            true => format!("left-factor {name}"),
            false => format!("leave {name} only one way to match nothing here"),
        })
    }

    /// Returns the tokens that new greedy marks take.
    pub(super) fn factor_one(
        &self,
        draft: &mut Draft,
        id: NonterminalId,
        rivals: &[usize],
        style: Style,
    ) -> Option<TokenSet> {
        let bnf = &self.facts.analysed.bnf;
        let (nonterminal, rule) = (&bnf.nonterminals[id], self.rule_of(id));
        let mut waived = TokenSet::default();
        match nonterminal.origin {
            Origin::Rule | Origin::Operator => {
                let index = |&rival: &usize| {
                    self.facts
                        .alternative_of(nonterminal.alternatives[rival].production?)
                };
                let mut factoring = Factoring::new(draft, rule, style);
                factoring.productions(&rivals.iter().map(index).collect::<Option<Vec<_>>>()?)?;
                waived = factoring.waived;
            }
            Origin::Group | Origin::Optional => {
                draft.replace(rule, &[nonterminal.expr], |draft, expr| {
                    let mut factoring = Factoring::new(draft, rule, style);
                    let factored = factoring.group(expr);
                    waived = factoring.waived;
                    factored
                })?
            }
            _ => return None,
        }
        Some(waived)
    }

    /// Factors each sequence that puts a contested token after the conflict.
    fn straighten(&self, draft: &mut Draft, cause: &[Conflict], style: Style) -> Option<String> {
        let sites = Some(self.sites(cause)).filter(|sites| !sites.is_empty())?;
        let focus = TokenSet::from_iter(cause.iter().flat_map(|conflict| conflict.tokens.iter()));
        let mut is_list = false;
        draft.keep_variant_names();
        for site in sites {
            let rule = self.rule_of(site.used.owner);
            let parts = [
                site.used.item(&self.facts.analysed.bnf).expr,
                site.follower.expr,
            ];
            draft.replace(rule, &parts, |draft, expr| {
                matches!(expr.kind, ExprKind::Sequence(_)).then_some(())?;
                let mut factoring = Factoring::new(draft, rule, style);
                let items = factoring.straighten(exprs::items(expr), Some(&focus))?;
                is_list |= factoring.folded_list;
                Some(exprs::sequence(items))
            })?;
        }
        let names = self.names(
            draft
                .grammar
                .rules
                .ids()
                .filter(|rule| draft.changed.contains_key(rule)),
        );
        Some(match is_list {
            true => format!("write the list in {names} with `%%` for its trailing separator"),
            false => format!("left-factor {names}"),
        })
    }

    /// None if they are too many to mend at once.
    fn sites(&self, cause: &[Conflict]) -> Vec<Site> {
        let mut sites = BTreeMap::new();
        for conflict in cause {
            let own = self
                .facts
                .uses
                .sites(conflict.nonterminal, &conflict.tokens);
            sites.extend(own.into_iter().map(|site| (site.used, site)));
            if sites.len() > SITES {
                return Vec::new();
            }
        }
        sites.into_values().collect()
    }

    pub(super) fn rule_of(&self, id: NonterminalId) -> RuleId {
        self.facts.analysed.bnf.nonterminals[id].rule
    }
}

/// Each nonterminal in `cause`, with all of its alternatives that take part.
pub fn rivals(cause: &[Conflict]) -> Vec<(NonterminalId, Vec<usize>)> {
    let mut rivals = BTreeMap::<_, BTreeSet<usize>>::new();
    for conflict in cause {
        rivals
            .entry(conflict.nonterminal)
            .or_default()
            .extend(conflict.alternatives.iter().copied());
    }
    rivals
        .into_iter()
        .map(|(id, rivals)| (id, Vec::from_iter(rivals)))
        .collect()
}

pub fn tokens(cause: &[Conflict], id: NonterminalId) -> TokenSet {
    let own = cause.iter().filter(|conflict| conflict.nonterminal == id);
    own.flat_map(|conflict| conflict.tokens.iter()).collect()
}
