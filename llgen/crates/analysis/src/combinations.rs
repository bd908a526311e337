//! The combinations of flags under which each nonterminal can be entered, and from where.
//!
//! A walk from the roots, with all flags off, follows every use that the flags there allow. Nothing
//! is copied: a nonterminal and the flags on entry together stand for its copy.

use std::collections::BTreeMap;

use super::follow::Use;
use crate::bnf::{Bnf, FlagSet, Guard, NonterminalId, Step};
use llgen_model::grammar::FlagValues;
use llgen_model::id::IdVec;
use llgen_model::limits;

/// The uses that lead to one nonterminal, each with the flags on entry to its owner.
pub type Callers = Vec<(Use, FlagSet)>;

pub struct Combinations {
    /// Empty for a nonterminal that no parse reaches.
    pub of: IdVec<NonterminalId, BTreeMap<FlagSet, Callers>>,
}

impl Combinations {
    /// The error is the nonterminal at which they pass `limits::FLAG_COPIES`.
    pub fn new(bnf: &Bnf) -> Result<Self, NonterminalId> {
        Self::walk(bnf, true)
    }

    /// As if there were no flags: one combination, under which every condition holds.
    pub fn merged(bnf: &Bnf) -> Self {
        Self::walk(bnf, false).unwrap_or_else(|_| unreachable!("only copies count to the limit"))
    }

    fn walk(bnf: &Bnf, heeds_flags: bool) -> Result<Self, NonterminalId> {
        let mut of = bnf.nonterminals.map(|_| BTreeMap::<_, Callers>::new());
        let mut pending = Vec::from_iter(bnf.roots.iter().map(|&root| (root, FlagSet::NONE)));
        for &(root, flags) in &pending {
            of[root].insert(flags, Vec::new());
        }
        let mut copied = 0;
        while let Some((owner, outer)) = pending.pop() {
            let flags = match heeds_flags {
                true => inside(bnf, owner, outer),
                false => outer,
            };
            for (alternative, body) in bnf.nonterminals[owner].alternatives.iter().enumerate() {
                copied += if outer.is_empty() {
                    0
                } else {
                    body.items.len()
                };
                if copied > limits::FLAG_COPIES {
                    return Err(owner);
                }
                for (item, used) in body.items.iter().enumerate() {
                    let Some(inner) = used.nonterminal() else {
                        continue;
                    };
                    let callers = of[inner].entry(flags).or_insert_with(|| {
                        pending.push((inner, flags));
                        Vec::new()
                    });
                    let used = Use {
                        owner,
                        alternative,
                        item,
                    };
                    callers.push((used, outer));
                    if heeds_flags && is_barred(bnf, inner, flags) {
                        break;
                    }
                }
            }
        }
        Ok(Self { of })
    }

    /// What sets `some` of the combinations of `id` apart: the flags on which they agree, less
    /// those that are off in every combination.
    pub fn distinguishing(&self, id: NonterminalId, some: &[FlagSet]) -> FlagValues {
        let any = |all: &mut dyn Iterator<Item = &FlagSet>| all.fold(FlagSet::NONE, |a, &b| a | b);
        let ever_on = any(&mut self.of[id].keys());
        FlagValues {
            on: some.iter().fold(ever_on, |all, &flags| all & flags),
            off: ever_on.without(any(&mut some.iter())),
        }
    }
}

/// The flags for the items of `id`, if `outer` are those on entry.
pub fn inside(bnf: &Bnf, id: NonterminalId, outer: FlagSet) -> FlagSet {
    let alternative = bnf.nonterminals[id].alternatives.first();
    match alternative.and_then(|it| bnf.step(it.items.first()?)) {
        Some(Step::SetFlags { on, off }) => FlagValues { on, off }.applied_to(outer),
        _ => outer,
    }
}

/// Whether `id` is a condition on flags that fails where just `flags` are on.
pub fn is_barred(bnf: &Bnf, id: NonterminalId, flags: FlagSet) -> bool {
    matches!(bnf.guard(id), Some(&Guard::Flags { on, off }) if !FlagValues { on, off }.hold_in(flags))
}
