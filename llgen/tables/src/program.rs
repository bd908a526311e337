//! Spells out each alternative as operations for the runtime's engines.

use std::collections::BTreeMap;

use llgen_runtime::__private::Op;

use llgen_analysis::bnf::{Alternative, Bnf, Item, LabelId, NonterminalId, Origin, Term};
use llgen_analysis::decisions::Pick;
use llgen_model::id::{Id, IdVec};

/// The place of `Op::Fail`.
pub const FAIL: u32 = 0;

/// The runtime's `Fork`, with its slices owned.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Fork {
    pub targets: Vec<u32>,
    pub peeks: Vec<(Vec<u16>, u32)>,
}

pub struct Program {
    pub ops: Vec<Op>,
    pub forks: Vec<Fork>,
    pub starts: IdVec<NonterminalId, Vec<u32>>,
    fork_places: BTreeMap<Fork, u32>,
}

/// A label as the runtime numbers it.
fn label_number(label: Option<LabelId>) -> u16 {
    label.map_or(0, |label| label.index() as u16 + 1)
}

impl Program {
    pub fn new(bnf: &Bnf) -> Self {
        let mut ops = vec![Op::Fail];
        for root in &bnf.roots {
            ops.extend([Op::Call(root.index() as u32, 0), Op::Accept]);
        }
        let starts = bnf.nonterminals.map(|nonterminal| {
            let spell = |alternative| spell(bnf, alternative, nonterminal.origin, &mut ops);
            nonterminal.alternatives.iter().map(spell).collect()
        });
        Self {
            ops,
            forks: Vec::new(),
            starts,
            fork_places: BTreeMap::new(),
        }
    }

    /// Where a cell of `nonterminal` that holds `pick` leads.
    pub fn target(&mut self, nonterminal: NonterminalId, pick: &Pick) -> u32 {
        let starts = &self.starts[nonterminal];
        let (alternatives, further) = match pick {
            &Pick::One(index) => return starts[index],
            Pick::Fork {
                alternatives,
                further,
            } => (alternatives, further),
        };
        let peeks = further.iter().map(|(tokens, index)| {
            (
                tokens.iter().map(|token| token.kind().0).collect(),
                starts[*index],
            )
        });
        let fork = Fork {
            targets: alternatives.iter().map(|&index| starts[index]).collect(),
            peeks: peeks.collect(),
        };
        *self.fork_places.entry(fork).or_insert_with_key(|fork| {
            self.ops.push(Op::Fork(self.forks.len() as u32));
            self.forks.push(fork.clone());
            self.ops.len() as u32 - 1
        })
    }
}

/// Appends the operations of `alternative`, and gives the place of the first.
fn spell(bnf: &Bnf, alternative: &Alternative, origin: Origin, ops: &mut Vec<Op>) -> u32 {
    let start = ops.len();
    ops.extend(alternative.production.map(|production| match origin {
        Origin::Operator => Op::Wrap(production.index() as u16),
        _ => Op::Open(production.index() as u16),
    }));
    let items = unfolded(bnf, &alternative.items);
    for (count, item) in (1..).zip(&items) {
        let label = label_number(item.label);
        ops.push(match item.term {
            Term::Token(token) => Op::Match(token.kind().0, label),
            Term::Nonterminal(id) if item.nests => Op::Call(id.index() as u32, label),
            Term::Nonterminal(id) if count < items.len() => Op::Enter(id.index() as u32),
            Term::Nonterminal(id) => Op::Jump(id.index() as u32, label),
        });
    }
    if !matches!(ops[start..], [.., Op::Jump(..)]) {
        ops.push(Op::Return);
    }
    start as u32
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
