//! Why a token is in a FOLLOW set: the places in the grammar that put it there.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet, BinaryHeap};

use super::Analysed;
use super::sets::Sets;
use super::token_set::TokenSet;
use crate::bnf::{Alternative, Bnf, Item, NonterminalId, Origin, Term};
use llgen_model::grammar::ExprId;
use llgen_model::id::IdVec;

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

    /// Whether the item is written in the grammar. The operand after an operator is not.
    pub fn is_written(self, bnf: &Bnf) -> bool {
        self.item == 0 || self.item(bnf).expr != self.body(bnf).expr
    }

    fn body(self, bnf: &Bnf) -> &Alternative {
        &bnf.nonterminals[self.owner].alternatives[self.alternative]
    }

    fn items(self, bnf: &Bnf) -> &[Item] {
        &self.body(bnf).items
    }
}

/// An item that a nonterminal can end, and a later one that can then begin with a given token.
#[derive(Clone, Copy, Debug)]
pub struct Site {
    pub used: Use,
    pub follower: Item,
}

impl Site {
    /// Whether the follower is what carries on a chain of operators, which is written nowhere.
    pub fn continues_chain(self, bnf: &Bnf) -> bool {
        let is_in_chain = matches!(
            bnf.nonterminals[self.used.owner].origin,
            Origin::Rule | Origin::Operator
        );
        is_in_chain && self.follower.expr == self.used.body(bnf).expr
    }

    /// Whether the follower is the next round of the loop that holds the item.
    pub fn is_next_round(self, bnf: &Bnf) -> bool {
        let owner = bnf.nonterminals[self.used.owner].expr;
        owner != ExprId::NONE && self.follower.expr == owner
    }
}

/// Where each nonterminal is used in the reachable rules.
pub fn uses(bnf: &Bnf, sets: &Sets) -> IdVec<NonterminalId, Vec<Use>> {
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
    uses
}

/// Searches upwards through the [`uses`] of nonterminals.
pub struct Uses<'a> {
    analysed: &'a Analysed,
    uses: IdVec<NonterminalId, Vec<Use>>,
}

impl<'a> Uses<'a> {
    pub fn new(analysed: &'a Analysed) -> Self {
        let Analysed { bnf, sets, .. } = analysed;
        let uses = uses(bnf, sets);
        Self { analysed, uses }
    }

    pub fn of(&self, id: NonterminalId) -> &[Use] {
        &self.uses[id]
    }

    /// Every site that puts one of `tokens` in the FOLLOW set of `id`.
    pub fn sites(&self, id: NonterminalId, tokens: &TokenSet) -> Vec<Site> {
        let (mut sites, mut seen, mut pending) = (Vec::new(), BTreeSet::from([id]), vec![id]);
        while let Some(inner) = pending.pop() {
            for &used in &self.uses[inner] {
                let (site, inherits) = self.what_follows(used, tokens);
                sites.extend(site);
                pending.extend((inherits && seen.insert(used.owner)).then_some(used.owner));
            }
        }
        sites
    }

    /// The cheapest of those sites, and the uses from it down to `id`. It costs the `step` of each
    /// of those uses, and the `approach` to its owner, which no way down to that owner may undercut.
    pub fn nearest(
        &self,
        id: NonterminalId,
        tokens: &TokenSet,
        step: impl Fn(Use) -> usize,
        approach: impl Fn(NonterminalId) -> usize,
    ) -> Option<(Site, Vec<Use>)> {
        let mut best: Option<(usize, Site)> = None;
        let mut down = BTreeMap::new();
        let mut pending = BinaryHeap::from([Reverse((0_usize, id, None))]);
        while let Some(Reverse((so_far, inner, via))) = pending.pop()
            && best.is_none_or(|(least, _)| so_far < least)
        {
            if down.contains_key(&inner) {
                continue;
            }
            down.insert(inner, via);
            for &used in &self.uses[inner] {
                let (site, inherits) = self.what_follows(used, tokens);
                let below = so_far.saturating_add(step(used));
                let total = below.saturating_add(approach(used.owner));
                if best.is_some_and(|(least, _)| least <= total) {
                    continue;
                }
                best = site.map(|site| (total, site)).or(best);
                pending.extend(inherits.then_some(Reverse((below, used.owner, Some(used)))));
            }
        }
        let (_, site) = best?;
        let next = |used: &Use| down[&used.item(&self.analysed.bnf).nonterminal()?];
        Some((site, std::iter::successors(Some(site.used), next).collect()))
    }

    /// The site that `used` is, if any, and whether it also inherits one of `tokens` from its owner.
    fn what_follows(&self, used: Use, tokens: &TokenSet) -> (Option<Site>, bool) {
        let Analysed { bnf, sets, .. } = self.analysed;
        let mut site = None;
        for &follower in used.after(bnf) {
            let (begins, nullable) = match follower.term {
                Term::Token(token) => (tokens.contains(token), false),
                Term::Nonterminal(id) => (tokens.meets(&sets.first[id]), sets.nullable[id]),
            };
            site = site.or(begins.then_some(Site { used, follower }));
            if !nullable {
                return (site, false);
            }
        }
        (site, tokens.meets(&sets.follow[used.owner]))
    }
}
