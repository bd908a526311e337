//! Removes an alternative that matches nothing but what an earlier one does.

use super::conflict::rivals;
use super::draft::Draft;
use super::exprs;
use super::rewriter::Rewriter;
use llgen_analysis::bnf::Origin;
use llgen_analysis::conflicts::Conflict;
use llgen_analysis::inclusion::includes;
use llgen_model::grammar::ExprKind;

/// The most rivals that are compared with one another.
const RIVALS: usize = 4;

impl Rewriter<'_> {
    pub(super) fn drop_needless(&self, draft: &mut Draft, cause: &[Conflict]) -> Option<String> {
        let analysed = self.facts.analysed;
        let [(id, rivals)] = &rivals(cause)[..] else {
            return None;
        };
        let choice = &analysed.bnf.nonterminals[*id];
        let is_plain_rule =
            choice.origin == Origin::Rule && !analysed.grammar.rules[choice.rule].is_operators();
        if rivals.len() > RIVALS || !(is_plain_rule || choice.origin == Origin::Group) {
            return None;
        }
        let mut pairs = (1..rivals.len())
            .flat_map(|later| (0..later).map(move |earlier| (rivals[later], rivals[earlier])));
        let items = |index: usize| &choice.alternatives[index].items;
        let (needless, kept) =
            pairs.find(|&(later, earlier)| includes(analysed, items(later), items(earlier)))?;

        draft.keep_variant_names();
        let mut parts = Vec::new();
        if is_plain_rule {
            let mut productions = draft.productions(choice.rule).to_vec();
            parts.extend(productions.iter().map(|production| production.body.clone()));
            productions.remove(needless);
            draft.set(choice.rule, productions);
        } else {
            draft.replace(choice.rule, &[choice.expr], |_, group| {
                let ExprKind::Choice(all) = &group.kind else {
                    return None;
                };
                parts.clone_from(all);
                let others = all
                    .iter()
                    .enumerate()
                    .filter(|&(index, _)| index != needless);
                Some(exprs::choice(
                    others.map(|(_, part)| exprs::items(part)).collect(),
                ))
            })?;
        }
        let [needless, kept] = [needless, kept].map(|index| draft.grammar.display(&parts[index]));
        Some(format!(
            "remove `{needless}` from {}, as `{kept}` matches all that it does",
            self.names([choice.rule])
        ))
    }
}
