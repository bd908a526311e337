//! Why a token is in a FOLLOW set: the places in the grammar that put it there.

use std::collections::{BTreeMap, BTreeSet};

use super::Analysed;
use super::token_set::TokenSet;
use crate::bnf::{Bnf, Item, NonterminalId};
use crate::id::IdVec;

/// One item of one alternative.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Use {
    pub owner: NonterminalId,
    pub alternative: usize,
    pub item: usize,
}

impl Use {
    pub fn item(self, bnf: &Bnf) -> &Item {
        &self.items(bnf)[self.item]
    }

    pub fn before(self, bnf: &Bnf) -> &[Item] {
        &self.items(bnf)[..self.item]
    }

    pub fn after(self, bnf: &Bnf) -> &[Item] {
        &self.items(bnf)[self.item + 1..]
    }

    fn items(self, bnf: &Bnf) -> &[Item] {
        &bnf.nonterminals[self.owner].alternatives[self.alternative].items
    }
}

/// An item that a nonterminal can end, and a later one that can then begin with a given token.
#[derive(Clone, Copy, Debug)]
pub struct Site {
    pub used: Use,
    pub follower: Item,
}

/// The sites of one nonterminal, and the ways down from them to it.
pub struct Trace {
    /// Each with the cost of its way down, its own use included.
    pub sites: Vec<(usize, Site)>,
    /// For each nonterminal that the traced one can end, its next step down.
    down: BTreeMap<NonterminalId, Option<Use>>,
}

impl Trace {
    /// The uses from `site` down to the traced nonterminal.
    pub fn path(&self, site: Site, bnf: &Bnf) -> Vec<Use> {
        let next = |used: &Use| self.down[&used.item(bnf).nonterminal()?];
        std::iter::successors(Some(site.used), next).collect()
    }
}

/// Where each nonterminal is used in the reachable rules.
pub struct Uses<'a> {
    analysed: &'a Analysed,
    uses: IdVec<NonterminalId, Vec<Use>>,
}

impl<'a> Uses<'a> {
    pub fn new(analysed: &'a Analysed) -> Self {
        let Analysed { bnf, sets, .. } = analysed;
        let mut uses = bnf.nonterminals.map(|_| Vec::new());
        for (owner, nonterminal) in bnf.nonterminals.entries().filter(|n| sets.reachable[n.0]) {
            for (alternative, body) in nonterminal.alternatives.iter().enumerate() {
                for (item, used) in body.items.iter().enumerate() {
                    if let Some(used) = used.nonterminal() {
                        uses[used].push(Use {
                            owner,
                            alternative,
                            item,
                        });
                    }
                }
            }
        }
        Self { analysed, uses }
    }

    pub fn of(&self, id: NonterminalId) -> &[Use] {
        &self.uses[id]
    }

    /// Every site that puts one of `tokens` in the FOLLOW set of `id`, by its cheapest way.
    pub fn trace(
        &self,
        id: NonterminalId,
        tokens: &TokenSet,
        cost: impl Fn(Use) -> usize,
    ) -> Trace {
        let Analysed { bnf, sets, .. } = self.analysed;
        let (mut sites, mut down) = (Vec::new(), BTreeMap::new());
        let mut pending = BTreeSet::from([(0_usize, id, None)]);
        while let Some((so_far, inner, step)) = pending.pop_first() {
            if down.contains_key(&inner) || !sets.follow[inner].meets(tokens) {
                continue;
            }
            down.insert(inner, step);
            for &used in &self.uses[inner] {
                let (after, total) = (used.after(bnf), so_far.saturating_add(cost(used)));
                let begins = |item: &&Item| sets.first_of(&[**item]).meets(tokens);
                if let Some(&follower) = sets.leading(after).iter().find(begins) {
                    sites.push((total, Site { used, follower }));
                }
                if sets.is_nullable(after) {
                    pending.insert((total, used.owner, Some(used)));
                }
            }
        }
        Trace { sites, down }
    }
}
