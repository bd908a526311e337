//! Joins the operands and operators of an `Operators` rule into chains.

use std::collections::BTreeMap;

use super::model::{Alternative, Bnf, Item, LabelId, Nonterminal, NonterminalId, Origin};
use llgen_model::grammar::{ExprId, Fixity, Level, Role};

/// The labels of the operands that follow operators.
#[derive(Clone, Copy, Default)]
pub struct Operands {
    pub binary: Option<LabelId>,
    pub prefix: Option<LabelId>,
}

/// The `NonAssoc` levels whose operator still awaits the end of its right operand, loosest first.
type Barred = Vec<Level>;

/// The nonterminals that stand before an operand, and after one.
#[derive(Clone, Copy)]
struct Pair {
    operand: NonterminalId,
    operator: NonterminalId,
}

struct Chains<'a> {
    bnf: &'a mut Bnf,
    whole: Pair,
    pairs: BTreeMap<Barred, Pair>,
    unfilled: Vec<Barred>,
}

/// `rule` has the bare body of each operand and operator as an alternative.
pub fn chain(bnf: &mut Bnf, rule: NonterminalId, operands: Operands) {
    let bodies = std::mem::take(&mut bnf.nonterminals[rule].alternatives);
    let span = bnf.nonterminals[rule].span;
    let operator = bnf.nonterminals.push(Nonterminal {
        origin: Origin::Operator,
        ..bnf.nonterminals[rule].clone()
    });
    let whole = Pair {
        operand: rule,
        operator,
    };
    let mut chains = Chains {
        bnf,
        whole,
        pairs: BTreeMap::from([(Barred::new(), whole)]),
        unfilled: vec![Barred::new()],
    };
    while let Some(barred) = chains.unfilled.pop() {
        let pair = chains.pairs[&barred];
        for body in &bodies {
            chains.add(body, &barred, operands);
        }
        let stop = Alternative::empty(span, ExprId::NONE);
        chains.bnf.nonterminals[pair.operator]
            .alternatives
            .push(stop);
    }
}

impl Chains<'_> {
    fn add(&mut self, body: &Alternative, barred: &Barred, operands: Operands) {
        let pair = self.pairs[barred];
        let role = body
            .production
            .map(|production| self.bnf.productions[production].1);
        let (owner, next, label) = match role {
            Some(Role::Operator(level, _)) if barred.contains(&level) => return,
            Some(Role::Operator(level, fixity)) => {
                let mut after: Barred = barred.iter().copied().filter(|&l| l < level).collect();
                after.extend((fixity == Fixity::NonAssoc).then_some(level));
                let after = self.pair(after);
                match fixity {
                    Fixity::Prefix => (pair.operand, after.operand, operands.prefix),
                    Fixity::Postfix => (pair.operator, after.operator, None),
                    _ => (pair.operator, after.operand, operands.binary),
                }
            }
            _ => (pair.operand, pair.operator, None),
        };
        let mut alternative = body.clone();
        alternative.items.push(Item {
            label,
            ..Item::helper(next, body.span, body.expr)
        });
        self.bnf.nonterminals[owner].alternatives.push(alternative);
    }

    fn pair(&mut self, barred: Barred) -> Pair {
        if let Some(&pair) = self.pairs.get(&barred) {
            return pair;
        }
        let mut copy = |original: NonterminalId| {
            self.bnf.nonterminals.push(Nonterminal {
                copy_of: Some(original),
                alternatives: Vec::new(),
                ..self.bnf.nonterminals[original]
            })
        };
        let pair = Pair {
            operand: copy(self.whole.operand),
            operator: copy(self.whole.operator),
        };
        self.pairs.insert(barred.clone(), pair);
        self.unfilled.push(barred);
        pair
    }
}
