//! Which tokens can come second, given the first. A parser uses it to drop the branches of a
//! conflict that are sure to fail. Every answer may hold too many tokens, and never too few.

use std::collections::{BTreeMap, BTreeSet};

use llgen_model::grammar::TokenId;
use llgen_model::id::IdVec;

use super::follow::{self, Use};
use super::sets::{Sets, Tokens, derives};
use super::token_set::TokenSet;
use crate::bnf::{Bnf, Item, NonterminalId, Step, Term};

/// How many items and uses are visited for one grammar. After that, no branch is dropped.
const WORK: usize = 1_000_000;
/// How deep the rules that begin with one another are followed.
const MAX_DEPTH: usize = 200;

/// What some symbols can go on with after they have begun with one of some tokens.
#[derive(Clone, Default)]
struct Continuation {
    tokens: TokenSet,
    /// Whether that token can be all that they match.
    can_end: bool,
    /// Whether the names can change between that token and the next.
    renames: bool,
}

pub struct Seconds<'a> {
    bnf: &'a Bnf,
    sets: &'a Sets,
    uses: IdVec<NonterminalId, Vec<Use>>,
    known: IdVec<NonterminalId, BTreeMap<TokenSet, Continuation>>,
    work_left: usize,
}

impl<'a> Seconds<'a> {
    pub fn new(bnf: &'a Bnf, sets: &'a Sets) -> Self {
        let (uses, known) = (
            follow::uses(bnf, sets),
            bnf.nonterminals.map(|_| BTreeMap::new()),
        );
        Self {
            bnf,
            sets,
            uses,
            known,
            work_left: WORK,
        }
    }

    /// What can come second when an alternative of `id` is taken on one of `firsts`. `None` stands
    /// for any token.
    pub fn of(
        &mut self,
        id: NonterminalId,
        alternative: usize,
        firsts: &TokenSet,
    ) -> Option<TokenSet> {
        if firsts.contains(TokenId::END) {
            return None;
        }
        let (bnf, sets) = (self.bnf, self.sets);
        let mut seconds = TokenSet::default();
        let mut pending = vec![(
            id,
            &bnf.nonterminals[id].alternatives[alternative].items[..],
        )];
        let mut left = BTreeSet::new();
        let mut firsts = firsts.clone();
        while let Some((owner, items)) = pending.pop() {
            if self.renames(items) {
                firsts = bnf.families.closure(&firsts);
            }
            let mut own = self.of_items(items, &firsts, 0)?;
            if own.can_end {
                own.tokens.add_all(&sets.follow[owner]);
            }
            seconds.add_all(&match own.renames {
                true => bnf.families.closure(&own.tokens),
                false => own.tokens,
            });
            // If the items match nothing, the first token belongs to what follows their owner.
            if sets.is_nullable(items) && firsts.meets(&sets.follow[owner]) && left.insert(owner) {
                pending.extend(
                    self.uses[owner]
                        .iter()
                        .map(|used| (used.owner, used.after(bnf))),
                );
            }
        }
        Some(seconds)
    }

    fn of_items(
        &mut self,
        items: &[Item],
        firsts: &TokenSet,
        depth: usize,
    ) -> Option<Continuation> {
        self.work_left = self.work_left.checked_sub(1)?;
        let mut all = Continuation::default();
        for (index, item) in self.sets.leading(items).iter().enumerate() {
            let can_end = match item.term {
                Term::Token(token) => firsts.contains(token),
                Term::Nonterminal(id) if !firsts.meets(&self.sets.first[id]) => false,
                Term::Nonterminal(id) => {
                    let own = self.of_nonterminal(id, firsts, depth)?;
                    all.tokens.add_all(&own.tokens);
                    all.renames |= own.renames;
                    own.can_end
                }
            };
            if can_end {
                let rest = &items[index + 1..];
                all.tokens.add_all(&self.sets.first_of(rest));
                all.can_end |= self.sets.is_nullable(rest);
                all.renames |= self.renames(items) || self.renames(rest);
            }
        }
        Some(all)
    }

    /// Whether a step that changes the names is among the leading `items`.
    fn renames(&self, items: &[Item]) -> bool {
        let mut steps = self
            .sets
            .leading(items)
            .iter()
            .filter_map(|it| self.bnf.step(it));
        steps.any(|step| matches!(step, Step::Declare(_) | Step::Hide(_) | Step::EndScope))
    }

    fn of_nonterminal(
        &mut self,
        id: NonterminalId,
        firsts: &TokenSet,
        depth: usize,
    ) -> Option<&Continuation> {
        let firsts = firsts.intersection(&self.sets.first[id]);
        if !self.known[id].contains_key(&firsts) {
            if depth == MAX_DEPTH {
                return None;
            }
            let mut all = Continuation::default();
            for alternative in &self.bnf.nonterminals[id].alternatives {
                let own = self.of_items(&alternative.items, &firsts, depth + 1)?;
                all.tokens.add_all(&own.tokens);
                all.can_end |= own.can_end;
                all.renames |= own.renames;
            }
            self.known[id].insert(firsts.clone(), all);
        }
        self.known[id].get(&firsts)
    }
}

/// For each token that the rules use, all that can come right after it anywhere. The end of the
/// input stands for its start too.
pub fn successors(bnf: &Bnf, sets: &Sets) -> BTreeMap<TokenId, TokenSet> {
    let mut successors = BTreeMap::<_, TokenSet>::new();
    for &root in &bnf.roots {
        successors
            .entry(TokenId::END)
            .or_default()
            .add_all(&sets.first[root]);
    }
    for (owner, alternative) in bnf.alternatives() {
        for (index, item) in alternative.items.iter().enumerate() {
            if let Term::Token(token) = item.term {
                let (rest, next) = (
                    &alternative.items[index + 1..],
                    successors.entry(token).or_default(),
                );
                next.add_all(&bnf.families.closure(&sets.next(rest, &sets.follow[owner])));
            }
        }
    }
    successors
}

/// The soft keywords that can be keywords in a text where none before them is.
pub fn leading_soft_keywords(bnf: &Bnf) -> TokenSet {
    let is_soft = |token| bnf.soft_keywords.contains_key(&token);
    let mut plain = bnf.clone();
    for nonterminal in plain.nonterminals.iter_mut() {
        let has_soft = |item: &Item| matches!(item.term, Term::Token(token) if is_soft(token));
        nonterminal
            .alternatives
            .retain(|it| !it.items.iter().any(has_soft));
    }
    let does_without = derives(&plain, Tokens::Any);

    let (mut leaders, mut pending) = (TokenSet::default(), bnf.roots.clone());
    let mut seen = BTreeSet::from_iter(pending.clone());
    while let Some(id) = pending.pop() {
        for alternative in &bnf.nonterminals[id].alternatives {
            for item in &alternative.items {
                let goes_on = match item.term {
                    Term::Token(token) if is_soft(token) => {
                        leaders.insert(token);
                        false
                    }
                    Term::Token(_) => true,
                    Term::Nonterminal(inner) => {
                        pending.extend(seen.insert(inner).then_some(inner));
                        does_without[inner]
                    }
                };
                if !goes_on {
                    break;
                }
            }
        }
    }
    leaders
}
