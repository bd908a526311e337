//! Productions, and how precedence makes a tree of a flat chain of them.
//!
//! Every rule is parsed as a chain of operands and operators. A rule without levels has chains of
//! one operand.

use crate::model::{Expr, Fixity, Grammar};
use crate::tree::Forest;

pub struct Production {
    /// That of its first variant.
    pub number: usize,
    pub body: Expr,
    /// None for an operand.
    pub operator: Option<Operator>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Operator {
    /// The loosest is 0.
    level: usize,
    fixity: Fixity,
}

/// An operand or an operator that has been parsed, before precedence gives it a place.
#[derive(Clone)]
pub struct Link<'a> {
    pub production: &'a Production,
    pub children: Forest,
}

/// The productions of each rule.
pub fn productions(grammar: &Grammar) -> Vec<Vec<Production>> {
    let mut number = 0;
    let mut rules = Vec::new();
    for rule in &grammar.rules {
        let mut bodies = vec![(None, &rule.alternatives)];
        for (level, it) in rule.levels.iter().enumerate() {
            let fixity = it.fixity;
            bodies.push((Some(Operator { level, fixity }), &it.operators));
        }
        let mut productions = Vec::new();
        for (operator, alternatives) in bodies {
            for body in alternatives {
                productions.push(Production {
                    number: number + 1,
                    body: body.clone(),
                    operator,
                });
                number += body.variant_count();
            }
        }
        rules.push(productions);
    }
    rules
}

impl Production {
    fn fixity(&self) -> Option<Fixity> {
        self.operator.map(|operator| operator.fixity)
    }

    /// Whether this may be the next link of `chain`.
    pub fn can_follow(&self, chain: &[Link<'_>]) -> bool {
        let begins_operand = matches!(self.fixity(), None | Some(Fixity::Prefix));
        let mut earlier = chain.iter().rev().filter_map(|it| it.production.operator);
        let is_chained = self.operator.is_some_and(|own| {
            own.fixity == Fixity::NonAssoc && earlier.find(|it| it.level <= own.level) == Some(own)
        });
        begins_operand != is_complete(chain) && !is_chained
    }
}

/// Whether the rule may end after `chain`.
pub fn is_complete(chain: &[Link<'_>]) -> bool {
    let last = chain.last().map(|link| link.production.fixity());
    matches!(last, Some(None | Some(Fixity::Postfix)))
}

/// Takes from `chain` an operand with the operators of level `least` or tighter.
pub fn climb(rule: usize, chain: &mut &[Link<'_>], least: usize) -> Forest {
    let mut tree: Option<Forest> = None;
    while let Some((link, rest)) = chain.split_first() {
        let operator = link.production.operator;
        if tree.is_some() && operator.is_some_and(|it| it.level < least) {
            break;
        }
        *chain = rest;
        let right = match operator.map(|it| (it.level, it.fixity)) {
            None | Some((_, Fixity::Postfix)) => Forest::default(),
            Some((level, Fixity::Right)) => climb(rule, chain, level),
            Some((level, _)) => climb(rule, chain, level + 1),
        };
        let children = tree.unwrap_or_default().and(&link.children).and(&right);
        tree = Some(children.into_node(rule, link.production.number));
    }
    tree.unwrap_or_default()
}
