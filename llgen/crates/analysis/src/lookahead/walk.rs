//! Moves places in the grammar up to their next token.

use std::collections::{BTreeMap, BTreeSet};

use super::assumptions::{Assumed, Assumptions, Passed};
use crate::bnf::{Bnf, FlagSet, Guard, NonterminalId, Origin, Step, Term};
use crate::combinations::{self, Combinations};
use crate::sets::Sets;
use crate::token_set::TokenSet;
use llgen_model::grammar::TokenId;

/// The work has passed `limits::LOOKAHEAD_WORK`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TooMuchWork;

/// The position before one item of one alternative.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Place {
    pub nonterminal: NonterminalId,
    pub alternative: usize,
    pub item: usize,
    /// Those on entry to the nonterminal.
    pub flags: FlagSet,
    /// Where to go on from the end of the alternative.
    pub then: Return,
    pub assumed: Assumed,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Return {
    /// After any use of the nonterminal.
    Anywhere,
    /// Nowhere: the string ends.
    Nowhere,
    /// To the callers with this index.
    To(usize),
}

pub type Cursor = Vec<Place>;

/// Where a cursor goes on each token, and whether its string can end where it is.
#[derive(Default)]
pub struct Moves {
    /// In no order. A list, as thousands of tokens may come next and few of them are followed.
    pub on: Vec<(TokenId, Place)>,
    pub can_stop: bool,
}

pub struct Walk<'a> {
    pub bnf: &'a Bnf,
    sets: &'a Sets,
    /// Without it, every guard holds.
    heeds_guards: bool,
    pub combinations: Combinations,
    pub assumptions: Assumptions<'a>,
    /// For each call made, where it can return to.
    callers: Vec<Vec<Place>>,
}

impl Place {
    pub fn start(
        nonterminal: NonterminalId,
        alternative: usize,
        flags: FlagSet,
        then: Return,
    ) -> Self {
        Self {
            nonterminal,
            alternative,
            item: 0,
            flags,
            then,
            assumed: Assumed::NOTHING,
        }
    }
}

impl<'a> Walk<'a> {
    /// A walk that heeds guards if it has the `combinations` of flags.
    pub fn new(bnf: &'a Bnf, sets: &'a Sets, combinations: Option<Combinations>) -> Self {
        Self {
            bnf,
            sets,
            heeds_guards: combinations.is_some(),
            combinations: combinations.unwrap_or_else(|| Combinations::merged(bnf)),
            assumptions: Assumptions::new(bnf),
            callers: Vec::new(),
        }
    }

    /// The flags under which `id` is looked at. In a rule that nothing uses, they are all off.
    pub fn flags_of(&self, id: NonterminalId) -> Vec<FlagSet> {
        match self.sets.reachable[id] {
            true => self.combinations.of[id].keys().copied().collect(),
            false => vec![FlagSet::NONE],
        }
    }

    /// Expands every place up to its next token, which has `position` tokens before it. Ways to
    /// tokens that are not `wanted` may be left out. A nonterminal is entered once however many
    /// places call it, as in Earley's algorithm.
    pub fn moves(
        &mut self,
        cursor: Cursor,
        position: usize,
        wanted: Option<&TokenSet>,
        work_left: &mut usize,
    ) -> Result<Moves, TooMuchWork> {
        let (bnf, sets) = (self.bnf, self.sets);
        let wanted = wanted.map(|tokens| bnf.families.closure(tokens));
        let is_wanted = |tokens: &TokenSet| wanted.as_ref().is_none_or(|it| it.meets(tokens));
        let mut moves = Moves::default();
        let mut entered = BTreeMap::new();
        let mut returned = BTreeSet::<(usize, Assumed)>::new();
        let mut seen = BTreeSet::new();
        let mut pending = cursor;
        while let Some(place) = pending.pop() {
            *work_left = work_left.checked_sub(1).ok_or(TooMuchWork)?;
            // The start of an alternative is reached only once, when its nonterminal is entered.
            if place.item > 0 && !seen.insert(place) {
                continue;
            }
            let Place {
                nonterminal,
                item,
                assumed,
                ..
            } = place;
            let after = Place {
                item: item + 1,
                ..place
            };
            let items = &bnf.nonterminals[nonterminal].alternatives[place.alternative].items;
            match (items.get(item).map(|item| item.term), place.then) {
                (Some(Term::Token(token)), _) => {
                    if self.assumptions.has(assumed, Passed::EndScope(position)) {
                        let kinds = bnf.families.closure(&TokenSet::of(token));
                        moves.on.extend(kinds.iter().map(|kind| (kind, after)));
                    } else {
                        moves.on.push((token, after));
                    }
                }
                (Some(Term::Nonterminal(inner)), _) => {
                    let flags = match self.heeds_guards {
                        true => combinations::inside(bnf, nonterminal, place.flags),
                        false => place.flags,
                    };
                    if let Origin::Step(_) = bnf.nonterminals[inner].origin {
                        let assumed = self.pass(inner, flags, position, assumed);
                        pending.extend(assumed.map(|assumed| Place { assumed, ..after }));
                        continue;
                    }
                    if !sets.nullable[inner] && !is_wanted(&sets.first[inner]) {
                        continue;
                    }
                    let call = *entered.entry((inner, flags, assumed)).or_insert_with(|| {
                        let then = Return::To(self.callers.len());
                        let alternatives = 0..bnf.nonterminals[inner].alternatives.len();
                        let starts = alternatives.map(|it| Place::start(inner, it, flags, then));
                        pending.extend(starts.map(|start| Place { assumed, ..start }));
                        self.callers.push(Vec::new());
                        self.callers.len() - 1
                    });
                    self.callers[call].push(after);
                    let ends =
                        returned.range((call, Assumed::NOTHING)..(call + 1, Assumed::NOTHING));
                    pending.extend(ends.map(|&(_, assumed)| Place { assumed, ..after }));
                }
                (None, Return::To(call)) => {
                    if returned.insert((call, assumed)) {
                        let callers = self.callers[call].iter();
                        pending.extend(callers.map(|&caller| Place { assumed, ..caller }));
                    }
                }
                (None, Return::Nowhere) => moves.can_stop = true,
                (None, Return::Anywhere) if !is_wanted(&sets.follow[nonterminal]) => {}
                (None, Return::Anywhere) => {
                    let callers = self.combinations.of[nonterminal].get(&place.flags);
                    pending.extend(callers.into_iter().flatten().map(|&(used, flags)| Place {
                        nonterminal: used.owner,
                        alternative: used.alternative,
                        item: used.item + 1,
                        flags,
                        ..place
                    }));
                    if bnf.roots.contains(&nonterminal) && place.flags.is_empty() {
                        moves.on.push((TokenId::END, place));
                    }
                }
            }
        }
        Ok(moves)
    }

    /// What is assumed after the step `id`, unless the flags bar the way.
    fn pass(
        &mut self,
        id: NonterminalId,
        flags: FlagSet,
        position: usize,
        assumed: Assumed,
    ) -> Option<Assumed> {
        let passed = match self.bnf.nonterminals[id].origin {
            Origin::Step(Step::EndScope) => Passed::EndScope(position),
            Origin::Step(Step::Guard(guard)) if self.heeds_guards => {
                if let Guard::Flags { .. } = self.bnf.guards[guard] {
                    return (!combinations::is_barred(self.bnf, id, flags)).then_some(assumed);
                }
                Passed::Guard(position, guard)
            }
            _ => return Some(assumed),
        };
        Some(self.assumptions.with(assumed, passed))
    }
}
