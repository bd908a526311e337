//! Spells out each alternative as operations for the runtime's engines.

use llgen_analysis::bnf::{Alternative, Bnf, Item, LabelId, NonterminalId, Origin, Step, Term};
use llgen_model::grammar::{ProductionId, RuleId, TokenId};
use llgen_model::id::{Id, IdVec};
use llgen_runtime::__private::{self as rt, Label, NameStep, Op, Pc, RowId};

use crate::guards::flag_change;

#[derive(Clone)]
pub struct Program {
    pub ops: Vec<Op>,
    /// Where each alternative begins.
    pub starts: IdVec<NonterminalId, Vec<Pc>>,
}

pub fn row(id: NonterminalId) -> RowId {
    RowId(id.index() as u32)
}

fn label(label: Option<LabelId>) -> Label {
    label.map_or(Label::NONE, |label| Label(label.index() as u16 + 1))
}

impl Program {
    pub fn new(bnf: &Bnf) -> Self {
        let mut ops = vec![Op::Fail, Op::Return, Op::HandBack];
        for &root in &bnf.roots {
            ops.extend([
                Op::Call {
                    row: row(root),
                    label: Label::NONE,
                },
                Op::Accept,
            ]);
        }
        let starts = bnf.nonterminals.map(|nonterminal| {
            let spell = |alternative| spell(bnf, alternative, nonterminal.origin, &mut ops);
            nonterminal.alternatives.iter().map(spell).collect()
        });
        Self { ops, starts }
    }

    /// Ends the program with a jump to each rule.
    pub(crate) fn add_jumps(&mut self, rules: impl Iterator<Item = RuleId>) {
        self.ops.extend(rules.map(|rule| Op::Jump {
            row: row(rule.into()),
            label: Label::NONE,
        }));
    }

    pub(crate) fn push(&mut self, op: Op) -> Pc {
        self.ops.push(op);
        Pc(self.ops.len() as u32 - 1)
    }

    /// Where the operation for the first item of an alternative is. Each further item has the next.
    pub fn first_item(&self, id: NonterminalId, alternative: usize) -> Pc {
        let start = self.starts[id][alternative];
        let is_heading = |op: &&Op| matches!(op, Op::Open(_) | Op::Wrap(_) | Op::Retag(_));
        Pc(start.0
            + self.ops[start.0 as usize..]
                .iter()
                .take_while(is_heading)
                .count() as u32)
    }
}

/// Appends the operations of `alternative`, and gives the position of the first.
fn spell(bnf: &Bnf, alternative: &Alternative, origin: Origin, ops: &mut Vec<Op>) -> Pc {
    let start = ops.len();
    let production = |id: ProductionId| rt::ProductionId(id.index() as u16);
    ops.extend(alternative.production.map(production).map(match origin {
        Origin::Operator => Op::Wrap,
        _ => Op::Open,
    }));
    ops.extend(alternative.variant.map(production).map(Op::Retag));
    let items = unfolded(bnf, &alternative.items);
    for (count, item) in (1..).zip(&items) {
        let label = label(item.label);
        if let Some(Origin::Step(own)) = item.nonterminal().map(|id| bnf.nonterminals[id].origin) {
            ops.push(step(own));
            continue;
        }
        ops.push(match item.term {
            Term::Token(TokenId::END) => Op::AtEnd,
            Term::Token(token) => Op::Match {
                kind: token.kind(),
                label,
            },
            Term::Nonterminal(id) if item.nests => Op::Call {
                row: row(id),
                label,
            },
            Term::Nonterminal(id) if count < items.len() => Op::Enter(row(id)),
            Term::Nonterminal(id) => Op::Jump {
                row: row(id),
                label,
            },
        });
    }
    if !matches!(ops[start..], [.., Op::Jump { .. }]) {
        ops.push(Op::Return);
    }
    Pc(start as u32)
}

fn step(step: Step) -> Op {
    match step {
        Step::Guard(guard) => Op::Guard(rt::GuardId(guard.index() as u32)),
        Step::SetFlags { on, off } => Op::SetFlags(flag_change(on, off)),
        Step::Declare(token) => Op::Names(NameStep::Declare(token.kind())),
        Step::Hide(token) => Op::Names(NameStep::Hide(token.kind())),
        Step::BeginScope => Op::Names(NameStep::BeginScope),
        Step::EndScope => Op::Names(NameStep::EndScope),
    }
}

/// `items`, with a list's item that ends them written out. That saves a jump for each item parsed.
fn unfolded(bnf: &Bnf, items: &[Item]) -> Vec<Item> {
    let last = items
        .last()
        .and_then(Item::nonterminal)
        .map(|id| &bnf.nonterminals[id]);
    match last.filter(|last| last.origin == Origin::Item) {
        Some(last) => [&items[..items.len() - 1], &last.alternatives[0].items].concat(),
        None => items.to_vec(),
    }
}
