//! Turns left recursion into loops, and mends loops whose body can be empty.

use super::branch::{self, Branch};
use super::draft::Draft;
use super::exprs::{self, Items};
use super::lists;
use llgen_model::grammar::{
    Count, Expr, ExprId, ExprKind, Fixity, Level, Repeat, Role, RuleId, Symbol,
};
use llgen_model::span::Span;

/// Bounds the unfolding for one rule, which a nullable cycle would keep up for ever.
const UNFOLDINGS: usize = 40;

/// Paull's algorithm: each rule has those before it written out where it begins with them, and is
/// then freed of its direct recursion.
pub fn remove(draft: &mut Draft, order: &[RuleId]) -> Option<()> {
    for (index, &rule) in order.iter().enumerate() {
        let productions = draft.productions(rule).to_vec();
        let role = productions[0].role;
        let (own, operators): (Vec<_>, Vec<_>) =
            productions.into_iter().partition(|p| p.role == role);
        let branches = expose(
            draft,
            own.iter().map(Branch::of).collect(),
            rule,
            &order[..=index],
        )?;
        let (tails, mut bases): (Vec<_>, Vec<_>) = branches
            .into_iter()
            .partition(|branch| begins_with(branch, rule));
        if tails.is_empty() {
            continue;
        }
        let mut rounds = Vec::new();
        for tail in &tails {
            let solid = draft.solid(&exprs::sequence(tail.unnamed()[1..].to_vec()))?;
            rounds.extend(solid.into_iter().map(|items| tail.with(items)));
        }
        let slot = bases.first()?.slot.min(tails[0].slot);
        let mut added = Vec::new();
        if role == Role::Operand {
            let postfix = Role::Operator(Level(u8::MAX), Fixity::Postfix);
            let slot = Span::default();
            added.extend(
                rounds
                    .into_iter()
                    .map(|round| Branch { slot, ..round }.production(postfix)),
            );
        } else if !rounds.is_empty() {
            let items = looped(draft, branch::bodies(&bases), branch::bodies(&rounds));
            bases = vec![Branch {
                slot,
                ..Branch::bare(items)
            }];
        }
        let bases = bases.into_iter().map(|base| base.production(role));
        draft.set(rule, bases.chain(operators).chain(added).collect());
    }
    Some(())
}

/// `base round*`, as a list if it is one.
fn looped(draft: &Draft, bases: Vec<Items>, rounds: Vec<Items>) -> Items {
    let mut items = draft.join(bases);
    items.push(exprs::repeat(
        exprs::sequence(draft.join(rounds)),
        Count::ZeroOrMore,
    ));
    lists::fold(draft.grammar, &items, items.len() - 1).map_or(items, |folded| folded.items)
}

pub fn begins_with(branch: &Branch, rule: RuleId) -> bool {
    branch.items.first().and_then(exprs::as_rule) == Some(rule)
}

/// Unfolds branches until each either has `rule` as its first item or begins with none of `hidden`.
fn expose(
    draft: &mut Draft,
    mut pending: Vec<Branch>,
    rule: RuleId,
    hidden: &[RuleId],
) -> Option<Vec<Branch>> {
    let (mut exposed, mut unfoldings) = (Vec::new(), UNFOLDINGS);
    pending.reverse();
    while let Some(branch) = pending.pop() {
        if begins_with(&branch, rule) || !leads_to(draft, &branch.items, hidden) {
            exposed.push(branch);
        } else {
            unfoldings = unfoldings.checked_sub(1)?;
            let parts = draft.unfold_head(&branch, |draft, part| leads_to(draft, part, hidden))?;
            pending.extend(parts.into_iter().rev());
        }
    }
    Some(exposed)
}

/// Whether one of `rules` is written where it can stand first in `items`.
fn leads_to(draft: &Draft, items: &[Expr], rules: &[RuleId]) -> bool {
    for item in items {
        let leads = match &item.kind {
            &ExprKind::Symbol(Symbol::Rule(rule)) => match draft.facts.written.stand_in(rule) {
                Some(body) => leads_to(draft, &exprs::items(body), rules),
                None => rules.contains(&rule),
            },
            ExprKind::Choice(parts) => parts
                .iter()
                .any(|part| leads_to(draft, &exprs::items(part), rules)),
            _ => leads_to(
                draft,
                &Vec::from_iter(item.children().into_iter().cloned()),
                rules,
            ),
        };
        if leads || !draft.start_of(item).nullable {
            return leads;
        }
    }
    false
}

/// Makes the body of the loop around `parts` never empty.
pub fn fill_loop(draft: &mut Draft, rule: RuleId, parts: &[ExprId]) -> Option<()> {
    draft.replace(rule, parts, |draft, expr| {
        let ExprKind::Repeat(repeat) = &expr.kind else {
            return None;
        };
        let parts = exprs::sequence(expr.children().into_iter().cloned().collect());
        let solid = draft.solid(&parts)?;
        Some(match solid.is_empty() {
            true => exprs::sequence(Items::new()),
            false => exprs::repeated(Repeat {
                item: exprs::choice(solid),
                count: Count::ZeroOrMore,
                greedy: repeat.greedy,
                separator: None,
            }),
        })
    })
}

/// Makes the prefix and postfix operators of `rule` never empty.
pub fn fill_operators(draft: &mut Draft, rule: RuleId) -> Option<()> {
    let mut productions = draft.productions(rule).to_vec();
    for production in &mut productions {
        if let Role::Operator(_, Fixity::Prefix | Fixity::Postfix) = production.role {
            let solid = draft
                .solid(&production.body)
                .filter(|solid| !solid.is_empty())?;
            production.body.kind = exprs::choice(solid).kind;
        }
    }
    draft.set(rule, productions);
    Some(())
}
