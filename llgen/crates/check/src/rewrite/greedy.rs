//! Waives conflicts with greedy marks, where no rewrite can remove them.

use super::branch::Branch;
use super::conflict::{rivals, tokens};
use super::draft::Draft;
use super::exprs;
use super::factor::Style;
use super::rewriter::{Rewrite, Rewriter};
use llgen_analysis::bnf::{NonterminalId, Origin};
use llgen_analysis::conflicts::Conflict;
use llgen_analysis::inclusion::lossy_marks;
use llgen_analysis::token_set::TokenSet;
use llgen_model::grammar::{Count, ExprKind, Repeat, Role};

/// The most marks that one help may add.
const MARKS: usize = 32;

impl Rewriter<'_> {
    /// Greedy marks that waive all of `cause`, if they provably only pick between trees.
    pub fn greedy(&self, cause: &[Conflict]) -> Option<Rewrite> {
        let mut waived = TokenSet::default();
        let (mut rewrite, after) = self.removing_with_outcome(cause, |draft| {
            let mut factored = false;
            for (id, rivals) in Some(rivals(cause)).filter(|all| all.len() <= MARKS)? {
                let tokens = match self.mark(draft, id) {
                    Some(()) => tokens(cause, id),
                    None => {
                        factored = true;
                        self.factor_one(draft, id, &rivals, Style::Greedy)?
                    }
                };
                waived.add_all(&tokens);
            }
            Some(match factored {
                true => "left-factor it, and mark the optional ending greedy with `!`".to_owned(),
                false => "mark it greedy with `!`".to_owned(),
            })
        })?;
        if !rewrite.is_exact() || lossy_marks(&after.analysed) > lossy_marks(self.facts.analysed) {
            return None;
        }
        let tokens = self.facts.analysed.grammar.token_list(waived.iter(), "or");
        rewrite.remarks.insert(
            0,
            format!("{tokens} then goes to the first place that can take it, and no input is lost"),
        );
        Some(rewrite)
    }

    /// Marks a repeat greedy, or makes a greedy option of a choice that has `ε`.
    fn mark(&self, draft: &mut Draft, id: NonterminalId) -> Option<()> {
        let (nonterminal, rule) = (&self.facts.analysed.bnf.nonterminals[id], self.rule_of(id));
        let option = |mut parts: Vec<exprs::Items>| {
            parts.remove(parts.iter().position(Vec::is_empty)?);
            let item = exprs::choice(parts);
            Some(exprs::repeated(Repeat {
                item,
                count: Count::Optional,
                greedy: true,
                separator: None,
            }))
        };
        if nonterminal.origin == Origin::Rule {
            let productions = draft.productions(rule);
            let first = Branch::of(
                productions
                    .first()
                    .filter(|first| first.role == Role::Plain)?,
            );
            let body = option(
                productions
                    .iter()
                    .map(|p| Branch::of(p).unnamed())
                    .collect(),
            )?;
            draft.set(
                rule,
                vec![
                    Branch {
                        items: vec![body],
                        variant: None,
                        ..first
                    }
                    .production(Role::Plain),
                ],
            );
            return Some(());
        }
        draft.replace(rule, &[nonterminal.expr], |_, expr| match &expr.kind {
            ExprKind::Repeat(repeat) => Some(exprs::repeated(Repeat {
                greedy: true,
                ..(**repeat).clone()
            })),
            ExprKind::Choice(_) if !expr.has_variants() => option(exprs::alternatives(expr)),
            _ => None,
        })
    }
}
