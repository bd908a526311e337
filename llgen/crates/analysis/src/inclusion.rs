//! Proves that one part of a grammar matches all that another does.
//!
//! That cannot be decided in general, so this seeks a short proof: it cancels equal heads, expands
//! the others, and closes a branch that comes round to an earlier claim after reading a token. What
//! it cannot prove counts as false.
//!
//! It shows an alternative to be needless, and a greedy mark to be harmless. A mark forbids stopping
//! before a token that the loop could take. No input is lost if, wherever such a token can follow,
//! the loop could take it and the rest would still match.

use std::collections::{BTreeMap, BTreeSet};

use crate::Analysed;
use crate::bnf::{Item, NonterminalId, Step, Term};
use crate::follow::Uses;
use crate::token_set::TokenSet;

/// The most claims that are examined for one proof, and the most that depend on one another.
const CLAIMS: usize = 4_000;
const DEPTH: usize = 24;

/// Whether `wide` is sure to match all that `narrow` does.
pub fn includes(analysed: &Analysed, narrow: &[Item], wide: &[Item]) -> bool {
    let mut proof = Proof::new(analysed);
    let is_greedy = |&id: &NonterminalId| analysed.bnf.nonterminals[id].greedy;
    proof.includes(narrow, wide, 0) && !proof.touched.iter().any(is_greedy)
}

/// How many of the grammar's greedy marks may make it refuse an input that its rules derive.
pub fn lossy_marks(analysed: &Analysed) -> usize {
    let uses = Uses::new(analysed);
    let marks = analysed
        .bnf
        .nonterminals
        .entries()
        .filter(|(_, choice)| choice.greedy);
    let mut harmless = BTreeMap::new();
    let mut total = 0;
    for (mark, _) in marks {
        let mut proof = Proof::new(analysed);
        if proof.is_harmless(mark, &uses) {
            harmless.insert(mark, proof.touched);
        }
        total += 1;
    }
    // A proof may stop at another mark's loop only if that mark is harmless too.
    let is_mark = |&id: &NonterminalId| analysed.bnf.nonterminals[id].greedy;
    while let Some((&mark, _)) = (harmless.iter()).find(|(_, touched)| {
        touched
            .iter()
            .any(|id| is_mark(id) && !harmless.contains_key(id))
    }) {
        harmless.remove(&mark);
    }
    total - harmless.len()
}

/// That `narrow` matches nothing which `wide` does not.
struct Claim {
    narrow: Vec<Term>,
    wide: Vec<Term>,
    /// How many tokens at least have been read on the way to it.
    read: usize,
}

struct Proof<'a> {
    analysed: &'a Analysed,
    /// The claims that wait for the one at hand.
    open: Vec<Claim>,
    /// The choices that the wide side makes differently, which a greedy mark could forbid.
    touched: BTreeSet<NonterminalId>,
    claims_left: usize,
}

impl<'a> Proof<'a> {
    fn new(analysed: &'a Analysed) -> Self {
        Self {
            analysed,
            open: Vec::new(),
            touched: BTreeSet::new(),
            claims_left: CLAIMS,
        }
    }

    fn is_harmless(&mut self, mark: NonterminalId, uses: &Uses) -> bool {
        let Analysed { bnf, sets, .. } = self.analysed;
        let round = &bnf.nonterminals[mark].alternatives[0].items;
        let tokens = sets.first_of(round).intersection(&sets.follow[mark]);
        let (mut seen, mut pending) = (BTreeSet::from([mark]), vec![mark]);
        while let Some(inner) = pending.pop() {
            for used in uses.of(inner) {
                let after = used.after(bnf);
                let wide = [round, after].concat();
                if !self.includes_those_beginning(&tokens, after, &wide, DEPTH) {
                    return false;
                }
                if sets.is_nullable(after) && sets.follow[used.owner].meets(&tokens) {
                    // Outside, other flags or names are in force, or a guard would see another token.
                    let sets_flags = |it| matches!(bnf.step(it), Some(Step::SetFlags { .. }));
                    if sets.is_guarded(after) || used.before(bnf).iter().any(sets_flags) {
                        return false;
                    }
                    self.skip(after);
                    pending.extend(seen.insert(used.owner).then_some(used.owner));
                }
            }
        }
        true
    }

    /// Whether `wide` matches every match of `narrow` that begins with one of `tokens`.
    fn includes_those_beginning(
        &mut self,
        tokens: &TokenSet,
        narrow: &[Item],
        wide: &[Item],
        depth: usize,
    ) -> bool {
        if !self.analysed.sets.first_of(narrow).meets(tokens) || self.includes(narrow, wide, 0) {
            return true;
        }
        let cases = self.expansions(narrow);
        let mut holds =
            |case: &Vec<Item>| self.includes_those_beginning(tokens, case, wide, depth - 1);
        depth > 0 && !cases.is_empty() && cases.iter().all(&mut holds)
    }

    fn includes(&mut self, narrow: &[Item], wide: &[Item], read: usize) -> bool {
        let sets = &self.analysed.sets;
        self.claims_left = self.claims_left.saturating_sub(1);
        if self.claims_left == 0
            || (sets.is_nullable(narrow) && !sets.is_nullable(wide))
            || !sets
                .first_of(narrow)
                .without(&sets.first_of(wide))
                .is_empty()
        {
            return false;
        }
        let terms = |items: &[Item]| Vec::from_iter(items.iter().map(|item| item.term));
        let claim = Claim {
            narrow: terms(narrow),
            wide: terms(wide),
            read,
        };
        if claim.wide.ends_with(&claim.narrow)
            && let skipped = &wide[..wide.len() - narrow.len()]
            && sets.is_nullable(skipped)
            && !sets.is_guarded(skipped)
        {
            self.skip(skipped);
            return true;
        }
        let is_same = |open: &&Claim| open.narrow == claim.narrow && open.wide == claim.wide;
        if let Some(earlier) = self.open.iter().find(is_same) {
            return earlier.read < read;
        }
        if self.open.len() == DEPTH {
            return false;
        }
        self.open.push(claim);
        let holds = self.step(narrow, wide, read);
        self.open.pop();
        holds
    }

    /// Proves a claim from smaller ones. Neither side is empty.
    fn step(&mut self, narrow: &[Item], wide: &[Item], read: usize) -> bool {
        let ([own, narrow_rest @ ..], [other, wide_rest @ ..]) = (narrow, wide) else {
            return false;
        };
        let is_solid = !self.analysed.sets.is_nullable(&[*own]);
        if own.term == other.term
            && self.includes(narrow_rest, wide_rest, read + usize::from(is_solid))
        {
            return true;
        }
        if (self.expansions(wide).iter()).any(|way| self.includes(narrow, way, read)) {
            self.touched.extend(other.nonterminal());
            return true;
        }
        let cases = self.expansions(narrow);
        !cases.is_empty() && cases.iter().all(|case| self.includes(case, wide, read))
    }

    /// `items` with each alternative of the first in its place. A token has none, nor has a step.
    fn expansions(&self, items: &[Item]) -> Vec<Vec<Item>> {
        let Some(head) = items
            .first()
            .and_then(Item::nonterminal)
            .filter(|_| self.claims_left > 0 && self.analysed.bnf.step(&items[0]).is_none())
        else {
            return Vec::new();
        };
        let alternatives = self.analysed.bnf.nonterminals[head].alternatives.iter();
        alternatives
            .map(|alternative| [&alternative.items, &items[1..]].concat())
            .collect()
    }

    /// Records the choices that make `items` match nothing.
    fn skip(&mut self, items: &[Item]) {
        let sets = &self.analysed.sets;
        let mut pending = Vec::from_iter(items.iter().filter_map(Item::nonterminal));
        let mut seen = BTreeSet::new();
        while let Some(id) = pending.pop() {
            if sets.nullable[id] && seen.insert(id) {
                pending.extend(&sets.starts_with[id]);
            }
        }
        self.touched.extend(seen);
    }
}
