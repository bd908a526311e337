//! Nullable, FIRST, FOLLOW and Predict.
//!
//! Guards narrow FIRST, FOLLOW and Predict as far as the kind of one token decides them. The sets
//! are those of all combinations of flags together.

use std::collections::{BTreeMap, BTreeSet};

use super::graph::{self, Graph};
use super::passage::{Doubt, Families, Passage, admitted};
use super::token_set::TokenSet;
use crate::bnf::{Alternative, Bnf, Item, NonterminalId, Origin, Step, Term};
use llgen_model::grammar::TokenId;
use llgen_model::id::IdVec;

pub struct Sets {
    /// Whether it can match nothing, if its guards hold.
    pub nullable: IdVec<NonterminalId, bool>,
    pub first: IdVec<NonterminalId, TokenSet>,
    /// Unreachable rules add nothing to it.
    pub follow: IdVec<NonterminalId, TokenSet>,
    pub reachable: IdVec<NonterminalId, bool>,
    /// Whether a step can be met in it before it consumes a token, or before it ends empty.
    pub guarded: IdVec<NonterminalId, bool>,
    /// An edge for each nonterminal that can stand first in another, whose FIRST includes its own.
    pub starts_with: Graph<NonterminalId>,
    /// An edge for each nonterminal that another can end, whose FOLLOW it inherits.
    pub ends: Graph<NonterminalId>,
    /// For each nullable nonterminal whose guards do not admit all, the tokens before which it can
    /// match nothing.
    empty_before: BTreeMap<NonterminalId, TokenSet>,
    steps: BTreeMap<NonterminalId, Step>,
    families: Families,
}

/// The passages on the edges of a graph that have one, by node and by index of edge.
type Passages = BTreeMap<(NonterminalId, usize), Passage>;

impl Sets {
    /// The sets in which a guard holds unless the next token's kind rules it out.
    pub fn new(bnf: &Bnf) -> Self {
        Self::with(bnf, Doubt::Holds)
    }

    /// The sets in which a guard holds only if the next token's kind makes sure of it.
    pub fn sure(bnf: &Bnf) -> Self {
        Self::with(bnf, Doubt::Fails)
    }

    fn with(bnf: &Bnf, doubt: Doubt) -> Self {
        let steps = bnf
            .nonterminals
            .entries()
            .filter_map(|(id, it)| match it.origin {
                Origin::Step(step) => Some((id, step)),
                _ => None,
            });
        let mut sets = Self {
            nullable: derives(bnf, Tokens::None),
            first: bnf.nonterminals.map(|_| TokenSet::default()),
            follow: bnf.nonterminals.map(|_| TokenSet::default()),
            reachable: graph::reachable(&bnf.mentions(), &bnf.roots),
            guarded: bnf.nonterminals.map(|_| false),
            starts_with: bnf.nonterminals.map(|_| Vec::new()),
            ends: bnf.nonterminals.map(|_| Vec::new()),
            empty_before: BTreeMap::new(),
            steps: steps.collect(),
            families: bnf.families.clone(),
        };
        for (id, alternative) in bnf.alternatives() {
            let leading = sets.leading(&alternative.items).iter();
            sets.starts_with[id].extend(leading.filter_map(Item::nonterminal));
        }
        if !sets.steps.is_empty() {
            sets.find_passages(bnf, doubt);
        }
        sets.find_first(bnf);
        sets.find_follow(bnf);
        sets
    }

    /// Whether `items` can match nothing, if their guards hold.
    pub fn is_nullable(&self, items: &[Item]) -> bool {
        let is_nullable = |item: &Item| item.nonterminal().is_some_and(|id| self.nullable[id]);
        items.iter().all(is_nullable)
    }

    /// The items that can stand first: all up to and including one that is not nullable.
    pub fn leading<'a>(&self, items: &'a [Item]) -> &'a [Item] {
        let solid = items.iter().position(|&item| !self.is_nullable(&[item]));
        solid.map_or(items, |index| &items[..=index])
    }

    /// Whether a step can be met in `items` before they consume a token.
    pub fn is_guarded(&self, items: &[Item]) -> bool {
        let mut leading = self.leading(items).iter().filter_map(Item::nonterminal);
        leading.any(|id| self.guarded[id])
    }

    pub fn first_of(&self, items: &[Item]) -> TokenSet {
        self.next(items, &TokenSet::default())
    }

    /// The tokens that can be next before `items`, if `after` can be next after them.
    pub fn next(&self, items: &[Item], after: &TokenSet) -> TokenSet {
        let mut next = TokenSet::default();
        let mut add = |passage: &Passage, tokens: &TokenSet| match passage.is_free() {
            true => next.add_all(tokens),
            false => next.add_all(&passage.before(tokens, &self.families)),
        };
        let whole = self.pass(items, |passage, term| match term {
            Term::Token(token) => add(passage, &TokenSet::of(token)),
            Term::Nonterminal(id) => add(passage, &self.first[id]),
        });
        if let Some(whole) = whole {
            add(&whole, after);
        }
        next
    }

    /// The tokens that call for `alternative` of `nonterminal`, before any greedy mark is applied.
    pub fn predict(&self, nonterminal: NonterminalId, alternative: &Alternative) -> TokenSet {
        let next = self.next(&alternative.items, &self.follow[nonterminal]);
        match self.steps.contains_key(&nonterminal) {
            true => self.passage(nonterminal).before(&next, &self.families),
            false => next,
        }
    }

    /// Visits each of the leading `items` with the passage up to it. The result is the passage
    /// over them all, if they are nullable.
    fn pass(&self, items: &[Item], mut visit: impl FnMut(&Passage, Term)) -> Option<Passage> {
        let mut passage = Passage::default();
        // A scope that begins and ends with no token in it has changed no name.
        let mut begun = 0;
        for item in items {
            visit(&passage, item.term);
            let id = item.nonterminal().filter(|&id| self.nullable[id])?;
            match self.steps.get(&id) {
                Some(Step::BeginScope) => begun += 1,
                Some(Step::EndScope) if begun > 0 => begun -= 1,
                _ => passage = passage.then(&self.passage(id), &self.families),
            }
        }
        Some(passage)
    }

    /// The passage over a nullable nonterminal.
    fn passage(&self, id: NonterminalId) -> Passage {
        Passage {
            only: self.empty_before.get(&id).cloned(),
            ends_scope: self.steps.get(&id) == Some(&Step::EndScope),
        }
    }

    /// Finds `guarded` and `empty_before`. Left recursion, which is an error, narrows nothing.
    fn find_passages(&mut self, bnf: &Bnf, doubt: Doubt) {
        let admitted = bnf.guards.map(|guard| admitted(bnf, guard, doubt));
        for component in graph::components(&self.starts_with) {
            let mut below = component.iter().flat_map(|&id| &self.starts_with[id]);
            let step = self.steps.get(&component[0]);
            let is_guarded = step.is_some() || below.any(|&id| self.guarded[id]);
            component
                .iter()
                .for_each(|&id| self.guarded[id] = is_guarded);
            let only = match (step, &component[..]) {
                (Some(&Step::Guard(guard)), _) => admitted[guard].clone(),
                (None, &[id]) if is_guarded && self.nullable[id] => {
                    let alternatives = bnf.nonterminals[id].alternatives.iter();
                    let mut empty = alternatives.filter_map(|it| self.pass(&it.items, |_, _| {}));
                    empty.try_fold(TokenSet::default(), |mut all, passage| {
                        all.add_all(&passage.only?);
                        Some(all)
                    })
                }
                _ => None,
            };
            self.empty_before.extend(only.map(|it| (component[0], it)));
        }
    }

    fn find_first(&mut self, bnf: &Bnf) {
        let (mut first, mut passages) = (std::mem::take(&mut self.first), Passages::new());
        for (id, nonterminal) in bnf.nonterminals.entries() {
            let mut edge = 0;
            for alternative in &nonterminal.alternatives {
                self.pass(&alternative.items, |passage, term| match term {
                    Term::Token(token) => {
                        first[id].add_all(&passage.before(&TokenSet::of(token), &self.families));
                    }
                    Term::Nonterminal(_) => {
                        if !passage.is_free() {
                            passages.insert((id, edge), passage.clone());
                        }
                        edge += 1;
                    }
                });
            }
        }
        spread_through(&mut first, &self.starts_with, &passages, &self.families);
        self.first = first;
    }

    fn find_follow(&mut self, bnf: &Bnf) {
        for &root in &bnf.roots {
            self.follow[root].insert(TokenId::END);
        }
        let mut passages = Passages::new();
        for (id, alternative) in bnf.alternatives().filter(|&(id, _)| self.reachable[id]) {
            let mut after = TokenSet::default();
            // The passage from the item at hand to the end of the alternative, if there is one.
            let mut to_end = Some(Passage::default());
            for item in alternative.items.iter().rev() {
                if let Some(inner) = item.nonterminal() {
                    self.follow[inner].add_all(&after);
                    if let Some(passage) = to_end.as_ref().filter(|it| !it.is_free()) {
                        passages.insert((inner, self.ends[inner].len()), passage.clone());
                    }
                    self.ends[inner].extend(to_end.is_some().then_some(id));
                }
                match item.nonterminal().filter(|&inner| self.nullable[inner]) {
                    Some(inner) if self.guarded[inner] => {
                        let passage = self.passage(inner);
                        after = passage.before(&after, &self.families);
                        to_end = to_end.map(|rest| passage.then(&rest, &self.families));
                    }
                    Some(_) => {}
                    None => (after, to_end) = (TokenSet::default(), None),
                }
                after.add_all(&self.first_of(&[*item]));
            }
        }
        spread_through(&mut self.follow, &self.ends, &passages, &self.families);
    }
}

/// Adds to each set those that it has a path to.
pub fn spread(sets: &mut IdVec<NonterminalId, TokenSet>, includes: &Graph<NonterminalId>) {
    spread_through(sets, includes, &Passages::new(), &Families::default());
}

/// As [`spread`], where an edge with a passage carries only what the passage lets through.
fn spread_through(
    sets: &mut IdVec<NonterminalId, TokenSet>,
    includes: &Graph<NonterminalId>,
    passages: &Passages,
    families: &Families,
) {
    let has_passage =
        |&id: &NonterminalId| passages.range((id, 0)..(id, usize::MAX)).next().is_some();
    for component in graph::components(includes) {
        if !component.iter().any(has_passage) {
            let mut whole = TokenSet::default();
            for &member in &component {
                whole.add_all(&sets[member]);
                includes[member]
                    .iter()
                    .for_each(|&other| whole.add_all(&sets[other]));
            }
            component
                .iter()
                .for_each(|&member| sets[member] = whole.clone());
            continue;
        }
        // The members may differ, so each set is passed on again whenever it has grown.
        let mut heirs = BTreeMap::<_, Vec<_>>::new();
        for &member in &component {
            for (edge, &other) in includes[member].iter().enumerate() {
                let heir = (member, passages.get(&(member, edge)));
                heirs.entry(other).or_default().push(heir);
            }
        }
        let mut grown = BTreeSet::from_iter(heirs.keys().copied());
        while let Some(giver) = grown.pop_first() {
            for &(heir, passage) in heirs.get(&giver).into_iter().flatten() {
                let new = match passage {
                    Some(passage) => passage.before(&sets[giver], families).without(&sets[heir]),
                    None => sets[giver].without(&sets[heir]),
                };
                sets[heir].add_all(&new);
                grown.extend((!new.is_empty()).then_some(heir));
            }
        }
    }
}

/// What a derived string may hold.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Tokens {
    None,
    Any,
}

/// Which nonterminals derive a string of `tokens`: the nullable ones, or the productive ones.
pub fn derives(bnf: &Bnf, tokens: Tokens) -> IdVec<NonterminalId, bool> {
    // Each alternative waits for its nonterminals, and each nonterminal knows who waits for it.
    let mut waiting = Vec::new();
    let mut waiters = bnf.nonterminals.map(|_| Vec::new());
    let mut ready = Vec::new();
    for (id, alternative) in bnf.alternatives() {
        let inner: Vec<_> = alternative
            .items
            .iter()
            .filter_map(Item::nonterminal)
            .collect();
        if tokens == Tokens::Any || inner.len() == alternative.items.len() {
            inner
                .iter()
                .for_each(|&inner| waiters[inner].push(waiting.len()));
            waiting.push((id, inner.len()));
            ready.extend(inner.is_empty().then_some(id));
        }
    }
    let mut derives = bnf.nonterminals.map(|_| false);
    while let Some(id) = ready.pop() {
        if !std::mem::replace(&mut derives[id], true) {
            for &waiter in &waiters[id] {
                let (owner, count) = &mut waiting[waiter];
                *count -= 1;
                ready.extend((*count == 0).then_some(*owner));
            }
        }
    }
    derives
}
