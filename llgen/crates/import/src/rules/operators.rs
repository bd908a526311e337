//! Finds the operators in a rule that is directly left-recursive, as ANTLR does.
//!
//! An alternative that begins and ends with the rule is a binary operator, one that only begins with
//! it is postfix, and one that only ends with it is prefix. An earlier alternative binds tighter.

use llgen_model::grammar::Fixity;

use crate::expr::Expr;
use crate::model::{Alternative, Atom, AtomKind, ParserRule};

pub struct Classified {
    pub fixity: Option<Fixity>,
    /// Without the outer operands.
    pub body: Expr<Atom>,
}

/// One for each alternative.
pub fn classify(rule: &ParserRule) -> Vec<Classified> {
    let is_operand = |item: &Expr<Atom>| match item.without_label() {
        Expr::Leaf(atom) => matches!(&atom.kind, AtomKind::Name(name) if *name == rule.name.text),
        _ => false,
    };
    let begins_with_operand = |a: &Alternative| a.body.items().first().is_some_and(is_operand);
    let is_left_recursive = rule.alternatives.iter().any(begins_with_operand);
    let classify = |alternative: &Alternative| {
        let is_last_operand = |item| is_operand(item) && !alternative.ends_in_group;
        let (fixity, items) = match alternative.body.items() {
            items if !is_left_recursive => (None, items),
            [first, inner @ .., last] if is_operand(first) && is_last_operand(last) => {
                match alternative.is_right_associative {
                    true => (Some(Fixity::Right), inner),
                    false => (Some(Fixity::Left), inner),
                }
            }
            [first, rest @ ..] if is_operand(first) => (Some(Fixity::Postfix), rest),
            [rest @ .., last] if is_last_operand(last) => (Some(Fixity::Prefix), rest),
            items => (None, items),
        };
        let body = Expr::sequence(items.iter().cloned());
        Classified { fixity, body }
    };
    rule.alternatives.iter().map(classify).collect()
}
