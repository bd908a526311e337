//! Removes what can never match, and what would be a conflict to no purpose.

use std::collections::HashSet;

use llgen_model::grammar::Fixity;
use llgen_model::id::IdVec;

use crate::expr::{Count, Expr};
use crate::output::{Alternative, Rule, RuleId, Symbol};
use crate::report::Report;

type Rules = IdVec<RuleId, Rule>;

/// Drops the alternatives and the rules that match no input.
pub fn drop_impossible(rules: &mut Rules, report: &mut Report) {
    let is_possible = matching(rules, |_| true);
    for id in rules.ids() {
        let rule = &mut rules[id];
        for mut alternative in std::mem::take(&mut rule.alternatives) {
            alternative.body = alternative.body.substitute(&mut |&symbol| match symbol {
                Symbol::Rule(used) if !is_possible[used] => Expr::NEVER,
                _ => Expr::Leaf(symbol),
            });
            let is_unary = matches!(alternative.fixity, Some(Fixity::Prefix | Fixity::Postfix));
            let adds_nothing = is_unary && alternative.body.is_empty();
            match is_possible[id] && !alternative.body.is_never() && !adds_nothing {
                true => rule.alternatives.push(alternative),
                false => rule.comments.absorb(alternative.comments),
            }
        }
        if !is_possible[id] {
            let name = &rule.name.text;
            rule.comments.remark(&format!(
                "The rule {name} is left out: no input matches it."
            ));
            let text = format!("the rule `{name}` is left out: no input matches it");
            report.note(rule.name.span, &text);
        }
    }
}

/// Makes the changes that keep both the language and the trees that ANTLR chooses.
pub fn simplify(rules: &mut Rules) {
    let is_nullable = matching(rules, |_| false);
    let is_empty = |symbol: &Symbol| matches!(*symbol, Symbol::Rule(id) if is_nullable[id]);
    for rule in rules.iter_mut() {
        for alternative in &mut rule.alternatives {
            alternative.body.update(&mut |expr| match expr {
                // ANTLR enters an optional part whenever it can, even to match nothing.
                Expr::Repeat(item, mark)
                    if mark.count == Count::Optional && item.can_match(&is_empty) =>
                {
                    *item
                }
                Expr::Repeat(item, mark) if mark.count == Count::Optional => match *item {
                    Expr::Repeat(inner, _) => inner.repeat(Count::ZeroOrMore.greedy()),
                    item => item.repeat(mark),
                },
                Expr::Choice(mut items) => {
                    let mut seen = HashSet::new();
                    items.retain(|item| seen.insert(item.clone()));
                    Expr::choice(items)
                }
                _ => expr,
            });
        }
        unwrap_only_group(rule);
        drop_repeated(rule);
        drop_overruled(rule);
    }
}

/// `(a | b)` as a whole rule becomes `a | b`, which has an enum for its type.
fn unwrap_only_group(rule: &mut Rule) {
    if let [only] = &mut rule.alternatives[..]
        && let (Expr::Choice(bodies), None) = (&mut only.body, &only.variant)
    {
        rule.comments.absorb(std::mem::take(&mut only.comments));
        rule.alternatives = bodies.drain(..).map(Alternative::plain).collect();
    }
}

/// The first of two equal alternatives always wins.
fn drop_repeated(rule: &mut Rule) {
    let mut seen = HashSet::new();
    for alternative in std::mem::take(&mut rule.alternatives) {
        match alternative.fixity.is_some() || seen.insert(alternative.body.clone()) {
            true => rule.alternatives.push(alternative),
            false => rule.comments.absorb(alternative.comments),
        }
    }
}

/// Of two binary operators with one spelling, ANTLR always takes the tighter. The fallback would try
/// the looser first.
fn drop_overruled(rule: &mut Rule) {
    let mut seen = HashSet::new();
    for mut alternative in std::mem::take(&mut rule.alternatives) {
        if let Some(Fixity::Left | Fixity::Right) = alternative.fixity {
            let mut spellings = alternative.body.without_label().alternatives().to_vec();
            spellings.retain(|spelling| seen.insert(spelling.clone()));
            alternative.body = match alternative.body {
                Expr::Labelled(label, _) => Expr::choice(spellings).labelled(label),
                _ => Expr::choice(spellings),
            };
        }
        match alternative.body.is_never() {
            true => rule.comments.absorb(alternative.comments),
            false => rule.alternatives.push(alternative),
        }
    }
}

/// Which rules can match some input that has only the tokens that `allowed` picks.
fn matching(rules: &Rules, allowed: fn(Symbol) -> bool) -> IdVec<RuleId, bool> {
    let mut users: IdVec<RuleId, Vec<RuleId>> = rules.map(|_| Vec::new());
    for (user, rule) in rules.entries() {
        for used in rule.references() {
            if users[used].last() != Some(&user) {
                users[used].push(user);
            }
        }
    }
    let mut matches = rules.map(|_| false);
    let mut pending = Vec::from_iter(rules.ids());
    while let Some(id) = pending.pop() {
        let usable = |&symbol: &Symbol| match symbol {
            Symbol::Rule(used) => matches[used],
            _ => allowed(symbol),
        };
        let mut operands = rules[id].alternatives.iter().filter(|a| a.fixity.is_none());
        if !matches[id] && operands.any(|a| a.body.can_match(&usable)) {
            matches[id] = true;
            pending.extend(&users[id]);
        }
    }
    matches
}
