//! Decides how each soft keyword is read, before the search begins.
//!
//! A keyword wins wherever any derivation can go on with it, and a depth-first search learns that
//! too late. So this follows all derivations together, a token at a time, as Earley's algorithm
//! does: a row is entered once at each position, however many places call it.

use alloc::collections::{BTreeMap, BTreeSet};
use alloc::vec::Vec;

use crate::raw::Kind;
use crate::tables::{Op, Pc, RowId, Tables};

/// A place in the program, and the call that it is in.
type Item = (Pc, usize);

struct Chart {
    tables: &'static Tables,
    /// For each call, where it returns to.
    callers: Vec<Vec<Item>>,
    steps: u64,
}

/// Replaces each soft keyword that cannot be taken as it is. The error is the index of the token at
/// which it passed `max_steps`.
pub fn resolve(
    tables: &'static Tables,
    entry: Pc,
    kinds: &mut [Kind],
    max_steps: u64,
) -> Result<(), usize> {
    let is_soft = |&kind: &Kind| tables.stands_for(kind).is_some();
    let count = kinds.iter().rposition(is_soft).map_or(0, |last| last + 1);
    let mut chart = Chart {
        tables,
        callers: alloc::vec![Vec::new()],
        steps: 0,
    };
    let mut items = alloc::vec![(entry, 0)];
    for (index, kind) in kinds[..count].iter_mut().enumerate() {
        let mut next = chart.step(&items, *kind);
        if let (true, Some(other)) = (next.is_empty(), tables.stands_for(*kind)) {
            (*kind, next) = (other, chart.step(&items, other));
        }
        if chart.steps > max_steps {
            return Err(index);
        }
        items = next;
    }
    Ok(())
}

impl Chart {
    /// The items after one more token.
    fn step(&mut self, items: &[Item], kind: Kind) -> Vec<Item> {
        let predict = |row| self.tables.predict(RowId(row), kind);
        let (mut pending, mut next) = (items.to_vec(), Vec::new());
        let mut seen = BTreeSet::new();
        let mut entered = BTreeMap::new();
        let mut returned = BTreeSet::new();
        while let Some((pc, call)) = pending.pop() {
            let op = self.tables.op(pc);
            let after = (pc.next(), call);
            match op {
                Op::Open(_) | Op::Wrap(_) => pending.push(after),
                Op::Accept | Op::Fail => {}
                _ if !seen.insert((pc, call)) => self.steps += 1,
                Op::Match(own, _) => next.extend((Kind(own) == kind).then_some(after)),
                Op::Jump(row, _) => pending.push((predict(row), call)),
                Op::Fork(fork) => {
                    let targets = self.tables.forks[fork as usize].0;
                    pending.extend(targets.iter().map(|&target| (Pc(target), call)));
                }
                Op::Call(row, _) | Op::Enter(row) => {
                    let inner = *entered.entry(row).or_insert_with(|| {
                        pending.push((predict(row), self.callers.len()));
                        self.callers.push(Vec::new());
                        self.callers.len() - 1
                    });
                    self.callers[inner].push(after);
                    pending.extend(returned.contains(&inner).then_some(after));
                }
                Op::Return if returned.insert(call) => pending.extend(&self.callers[call]),
                Op::Return => {}
            }
        }
        self.steps += next.len() as u64;
        next
    }
}
